using System.CommandLine;
using ParallelLp.Cli.Commands;
using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Ui.Children;
using ParallelLp.Cli.Ui.Files;
using ParallelLp.Cli.Ui.Form;
using ParallelLp.Cli.Ui.Http;
using ParallelLp.Cli.Ui.Work;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Cli.Ui;

/// <summary><c>plp ui</c>: serves the page until the user quits or a signal comes.</summary>
internal sealed class UiCommand : ICommand
{
    private const int DefaultUploadMebibytes = 2048;

    private readonly Option<bool> noBrowser = Options.Flag("--no-browser", "Only print the address");

    private readonly ValueOption<int> port = new(
        "--port", "N", "The port on 127.0.0.1 (default: any that is free)", word => Words.Integer(word, 0, 65_535));

    private readonly ValueOption<int?> uploadLimit = new(
        "--upload-limit",
        "MIB",
        $"The most that uploaded files may hold together (default {DefaultUploadMebibytes})",
        word => Words.Integer(word, 1));

    public Syntax Syntax => new("plp ui", ["[MODEL]"], "Opens a page in the browser to solve models from")
    {
        Details = "It listens on 127.0.0.1 only, and lets in only those who have the address that it prints.",
        Groups = [new("Options", port, noBrowser, uploadLimit)],
        Examples = ["plp ui model.mps", "ssh -t -L 8765:127.0.0.1:8765 login plp ui --port 8765 --no-browser"],
    };

    /// <summary>The commands that this one starts as children. The help does not list them.</summary>
    public static ICommand? Helper(string name) => name switch
    {
        Inspection.Command => new InspectCommand(),
        Watchdog.Command => new WatchdogCommand(),
        _ => null,
    };

    public int Run(Arguments arguments, Invocation run)
    {
        if (Launcher.OfThisProcess is not null)
            throw new SolverException(FaultKind.Usage, "plp ui starts mpiexec itself, so run it without a launcher");
        long uploadBytes = (long)(arguments.Get(uploadLimit) ?? DefaultUploadMebibytes) << 20;
        using var server = new LoopbackServer(arguments.Get(port));
        using var watchdog = new Watchdog();
        var bench = new Workbench(new FileStore(watchdog.Folder, uploadBytes), watchdog);
        if (arguments.Operands is [var path])
            bench.SetModel(Adopt(path, bench.Files));

        using var stopping = new CancellationTokenSource();
        using var signals = new ShutdownSignals(stopping.Cancel);
        run.Terminal.Print([server.Address, "Open this address in a browser, and keep it to yourself. Ctrl-C quits."]);
        if (!arguments.Has(noBrowser))
            Browser.TryToOpen(server.Address, watchdog.Folder);
        var form = SolveForm.OfSolveCommand(Mpiexec.Watched(watchdog, stopping.Token));
        var site = new Site(bench, form, server.Admission, stopping.Cancel);
        server.ServeAsync(site.AnswerAsync, stopping.Token).GetAwaiter().GetResult();
        return ExitCode.Finished;
    }

    /// <summary>A file is read where it is. A stream is copied, since each child must read it anew.</summary>
    private static StoredFile Adopt(string path, FileStore files)
    {
        using var source = ModelReader.Open(path);
        bool isStream = path is ModelReader.StandardInput or "/dev/stdin"
            || path.StartsWith("/dev/fd/", StringComparison.Ordinal) || FileKind.IsSpecial(Path.GetFullPath(path));
        return isStream
            ? files.CreateAsync("model", source.CopyToAsync).GetAwaiter().GetResult()
            : files.Add(path, Path.GetFullPath(path));
    }
}
