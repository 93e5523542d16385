using System.Diagnostics;
using System.Text.Json;
using ParallelLp.Options;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;

namespace ParallelLp.Ui.Work;

/// <summary>How a run ended: the files that it wrote, and the head of its result if that is among them.</summary>
internal sealed record Ending(int ExitCode, double Seconds, ResultHead? Result, StoredFile[] Files)
{
    public StoredFile? File(string name) => Array.Find(Files, file => Path.GetFileName(file.Path) == name);
}

/// <summary>One solve, in a child process that is the same command as the user would type.</summary>
internal sealed class Run
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Child child;

    public Run(int number, StoredFile model, FilledForm form, FileStore files, Watchdog watchdog, Changes changes)
    {
        (Number, Model, Form, Folder) = (number, model, form, files.NewFolder());
        child = new Child(watchdog, form.Command(model, Folder), Hear(Log.AddOutput), Hear(Log.AddError));
        Finished = FinishAsync(files, changes);

        Action<string> Hear(Action<string> add) => line =>
        {
            add(WithoutPrivatePaths(line));
            changes.Announce();
        };
    }

    public int Number { get; }

    public StoredFile Model { get; }

    public FilledForm Form { get; }

    /// <summary>Where its outputs go.</summary>
    public string Folder { get; }

    public RunLog Log { get; } = new();

    public bool WasStopped { get; private set; }

    /// <summary>Null while it runs.</summary>
    public Ending? Ending { get; private set; }

    public Task Finished { get; }

    public double Seconds => Ending?.Seconds ?? Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>The status of the result, or why there is none.</summary>
    public string Status => Ending switch
    {
        null => WasStopped ? "stopping" : "running",
        { Result: { } result } => result.Text("status").Replace('_', ' '),
        _ => WasStopped ? "stopped" : "failed",
    };

    /// <summary>
    /// The first call asks for the best point so far, and a second does not wait for it. Before the log begins there is
    /// no point to wait for, and a launcher that is still starting its ranks may hang on a signal.
    /// </summary>
    public void Stop()
    {
        bool again = WasStopped;
        WasStopped = true;
        if (again || !Log.HasBegun)
            child.Kill();
        else
            child.Interrupt();
    }

    private static ResultHead? HeadOf(StoredFile? result)
    {
        using var stream = result?.Open();
        return stream is null ? null : new ResultHead(stream);
    }

    private string WithoutPrivatePaths(string line) => Form.Settings.Select(setting => setting.Input)
        .OfType<StoredFile>().Append(Model).Aggregate(line, (text, file) => file.Rename(text))
        .Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    private async Task FinishAsync(FileStore files, Changes changes)
    {
        var ending = new Ending(await child.Exit, Seconds, null, []);
        try
        {
            var written = Form.Settings.Where(setting => setting.Option.Kind == OptionKind.OutputFile)
                .Select(setting => Path.Combine(Folder, setting.Option.FileName)).Where(File.Exists)
                .Select(path => files.Add($"run{Number}-{Path.GetFileName(path)}", path));
            ending = ending with { Files = [.. written] };
            ending = ending with { Result = HeadOf(ending.File(OptionTable.Json.FileName)) };
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            Log.AddError($"plp: error: the result cannot be read: {fault.Message}");
        }
        Ending = ending;
        changes.Announce();
    }
}
