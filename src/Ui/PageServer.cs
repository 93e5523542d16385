using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui;

/// <summary>The page's server, from its start to the removal of its files.</summary>
/// <param name="Port">The port on 127.0.0.1, or 0 for any that is free.</param>
/// <param name="UploadBytes">The most that uploaded files may hold together.</param>
/// <param name="OpensBrowser">Whether the page is opened on the desktop.</param>
internal sealed record PageServer(int Port, long UploadBytes, bool OpensBrowser)
{
    /// <summary>Serves the page until the user quits or a signal comes.</summary>
    /// <param name="modelPath">The model to start with, if any.</param>
    /// <param name="announce">Is given the page's address.</param>
    public void Serve(string? modelPath, Action<string> announce)
    {
        using var server = new LoopbackServer(Port);
        using var watchdog = new Watchdog();
        var bench = new Workbench(new FileStore(watchdog.Folder, UploadBytes), watchdog);
        if (modelPath is not null)
            bench.SetModel(Adopt(modelPath, bench.Files));

        using var stopping = new CancellationTokenSource();
        using var signals = new ShutdownSignals(stopping.Cancel);
        announce(server.Address);
        if (OpensBrowser)
            Browser.TryToOpen(server.Address, watchdog.Folder);
        var form = new SolveForm(Mpiexec.Watched(watchdog, stopping.Token));
        var site = new Site(bench, form, server.Admission, stopping.Cancel);
        server.ServeAsync(site.AnswerAsync, stopping.Token).GetAwaiter().GetResult();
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
