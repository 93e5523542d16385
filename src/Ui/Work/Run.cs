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
        { Result: { } result } => result.Headline.Status,
        _ => WasStopped ? "stopped" : "failed",
    };

    /// <summary>The style sheet's class for the colour of the status.</summary>
    public string Tone => Ending switch
    {
        null => "plain",
        { Result: { } result } => result.Headline.Tone,
        _ => WasStopped ? "open" : "bad",
    };

    /// <summary>The JSON result, if the run has left one that can be read.</summary>
    public StoredFile? ResultFile => Ending?.Result is null ? null : Ending.File(OptionTable.Json.FileName);

    /// <summary>The limit that ended the run, if one did.</summary>
    public Option? LimitReached => Ending?.Result?.Text("status") switch
    {
        "time_limit" => OptionTable.TimeLimit,
        "iteration_limit" => OptionTable.IterationLimit,
        _ => null,
    };

    /// <summary>Whether it was ended by the user, a signal or a limit, before it had done its work.</summary>
    public bool WasCutShort => Ending is { } ending && (LimitReached is not null
        || (ending.Result is { } result ? result.Text("status") == "interrupted" : WasStopped));

    /// <summary>What a run that was cut short can be resumed from, if anything.</summary>
    public StoredFile? Checkpoint => WasCutShort ? Ending!.File(OptionTable.Checkpoint.FileName) : null;

    /// <summary>Null unless both runs have a result that is small enough to read whole.</summary>
    public ColumnChanges? ChangesTo(Run other) =>
        (ResultFile, other.ResultFile) is ({ } first, { } second)
        && Math.Max(first.Bytes, second.Bytes) <= ColumnChanges.LargestResultBytes
            ? ColumnChanges.Of(first, second)
            : null;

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
            var written = Form.OutputNames.Select(name => Path.Combine(Folder, name)).Where(File.Exists)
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
