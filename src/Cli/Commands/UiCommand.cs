using ParallelLp.Cli.Parsing;
using ParallelLp.Options;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ui;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Work;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp ui</c>: serves the page until the user quits or a signal comes.</summary>
internal sealed class UiCommand : ICommand
{
    private const int DefaultUploadMebibytes = 2048;

    private readonly Option<bool> noBrowser = Option.Flag("--no-browser", "Only print the address");

    private readonly Option<int> port = new(
        "--port", "N", "The port on 127.0.0.1 (default: any that is free)", word => Words.Integer(word, 0, 65_535));

    private readonly Option<int> uploadLimit = new(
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
        long uploadBytes = (long)arguments.Get(uploadLimit, DefaultUploadMebibytes) << 20;
        var server = new PageServer(arguments.Get(port, 0), uploadBytes, OpensBrowser: !arguments.Has(noBrowser));
        server.Serve(arguments.Operands.FirstOrDefault(), address =>
            run.Terminal.Print([address, "Open this address in a browser, and keep it to yourself. Ctrl-C quits."]));
        return ExitCode.Finished;
    }
}
