using System.Collections.Immutable;
using System.Net;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Http;

namespace ParallelLp.Ui.Work;

/// <summary>
/// All that the user is working on: the model, the runs, and the files that options may read. The page keeps none of
/// it, so it can be reloaded or opened twice. Changes take a lock, and readers get snapshots.
/// </summary>
internal sealed class Workbench(FileStore files, Watchdog watchdog)
{
    private readonly Lock gate = new();
    private ImmutableList<StoredFile> uploads = [];
    private int lastRun;

    public FileStore Files => files;

    public Changes Changes { get; } = new();

    /// <summary>That of the present model, or null before there is one.</summary>
    public Inspection? Inspection { get; private set; }

    public ImmutableList<Run> Runs { get; private set; } = [];

    public Run? Active => Runs.Find(run => run.Ending is null);

    /// <summary>The files that an option may read: the uploads, and the results that are not just for people.</summary>
    public IEnumerable<StoredFile> Inputs => uploads.Concat(Runs.SelectMany(run => run.Ending?.Files ?? [])
        .Where(file => Path.GetExtension(file.Path) is not (".html" or ".csv")));

    public Run Run(long? number) => Runs.Find(run => run.Number == number) ?? throw HttpFault.NotFound("run");

    public void SetModel(StoredFile model)
    {
        lock (gate)
        {
            var replaced = Inspection?.Model;
            Inspect(model, Inspection?.Options ?? []);
            if (replaced is not null)
                _ = RemoveAfterAsync(Active?.Model == replaced ? Active?.Finished : null, replaced);
        }
    }

    /// <summary>Analyses the model again, if it has changed or was analysed with other options.</summary>
    public void Reinspect(string[] options)
    {
        lock (gate)
        {
            if (Inspection is { Model: { HasChanged: true } changed })
                Inspect(files.Add(changed.Name, changed.Path), options);
            else if (Inspection is { } earlier && !earlier.Options.SequenceEqual(options))
                Inspect(earlier.Model, options);
        }
    }

    public void AddInput(StoredFile file)
    {
        lock (gate)
            uploads = uploads.Add(file);
        Changes.Announce();
    }

    /// <summary>Only one solve runs at a time, since two would spoil each other's times.</summary>
    public Run Solve(FilledForm form)
    {
        if (form.Mistakes.Values.FirstOrDefault() is { } mistake)
            throw HttpFault.BadRequest(mistake);
        lock (gate)
        {
            var model = Inspection?.Model ?? throw Conflict("Choose a model first.");
            RequireIdle();
            var run = new Run(lastRun + 1, model, form, files, watchdog, Changes);
            (lastRun, Runs) = (run.Number, Runs.Add(run));
            Changes.Announce();
            return run;
        }
    }

    public void Stop(Run run)
    {
        lock (gate)
            run.Stop();
        Changes.Announce();
    }

    /// <summary>Deletes a run's files. It waits its turn, since the solve under way may be reading them.</summary>
    public void Remove(Run run)
    {
        lock (gate)
        {
            RequireIdle();
            if (!Runs.Contains(run))
                return;
            Runs = Runs.Remove(run);
            Array.ForEach(run.Ending!.Files, files.Remove);
            Directory.Delete(run.Folder, recursive: true);
        }
        Changes.Announce();
    }

    private static HttpFault Conflict(string reason) => new(HttpStatusCode.Conflict, reason);

    private void RequireIdle()
    {
        if (Active is { } active)
            throw Conflict($"Run {active.Number} is still going. Stop it, or wait for it to end.");
    }

    private void Inspect(StoredFile model, string[] options)
    {
        Inspection?.Abandon();
        Inspection = new Inspection((Inspection?.Number ?? 0) + 1, model, options, watchdog, Changes);
        Changes.Announce();
    }

    private async Task RemoveAfterAsync(Task? reader, StoredFile file)
    {
        await (reader ?? Task.CompletedTask);
        files.Remove(file);
    }
}
