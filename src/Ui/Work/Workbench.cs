using System.Collections.Immutable;
using System.Net;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Http;

namespace ParallelLp.Ui.Work;

/// <summary>
/// All that the user is working on: the model, the runs, and the files that options may read. The page keeps only the
/// editor's draft, so it can be reloaded or opened twice. Changes take a lock, and readers get snapshots.
/// </summary>
internal sealed class Workbench(FileStore files, Watchdog watchdog)
{
    private readonly Lock gate = new();
    private StoredFile? draft;
    private int lastRun;

    public FileStore Files => files;

    public Changes Changes { get; } = new();

    /// <summary>That of the present model, or null before there is one.</summary>
    public Inspection? Inspection { get; private set; }

    public ImmutableList<Run> Runs { get; private set; } = [];

    /// <summary>The runs that were deleted since the last solve began, and can still be brought back.</summary>
    public ImmutableList<Run> Removed { get; private set; } = [];

    public Run? Active => Runs.Find(run => run.Ending is null);

    /// <summary>The files that the user has uploaded for options to read.</summary>
    public ImmutableList<StoredFile> Uploads { get; private set; } = [];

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

    /// <summary>Makes the editor's text the model.</summary>
    public void SetDraft(StoredFile text)
    {
        lock (gate)
            SetModel(draft = text);
    }

    public bool IsDraft(StoredFile model) => model == draft;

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
            Uploads = Uploads.Add(file);
        Changes.Announce();
    }

    /// <summary>Only one solve runs at a time, since two would spoil each other's times.</summary>
    /// <param name="form">The options.</param>
    /// <param name="modelId">The model that the user sees, if another page may have replaced it since.</param>
    public Run Solve(FilledForm form, long? modelId)
    {
        if (form.Mistakes.Values.FirstOrDefault() is { } mistake)
            throw HttpFault.BadRequest(mistake);
        lock (gate)
        {
            var model = Inspection?.Model ?? throw Conflict("Choose a model first.");
            if (modelId is not null && modelId != model.Id)
                throw Conflict("The model has been changed since, so nothing was solved.");
            RequireIdle();
            foreach (var removed in Removed)
                Directory.Delete(removed.Folder, recursive: true);
            Removed = [];
            var run = new Run(lastRun + 1, model, form, files, watchdog, Changes);
            (lastRun, Runs) = (run.Number, Runs.Add(run));
            Changes.Announce();
            return run;
        }
    }

    /// <summary>Carries on from a run's checkpoint, with that run's own options.</summary>
    public Run Resume(Run run) => Solve(
        run.Form.Resuming(run.Checkpoint ?? throw HttpFault.NotFound("checkpoint"), run.LimitReached), run.Model.Id);

    public void Stop(Run run)
    {
        lock (gate)
            run.Stop();
        Changes.Announce();
    }

    /// <summary>Takes a run off the page. Its files stay on the disk until the next solve needs the room.</summary>
    public void Remove(Run run)
    {
        lock (gate)
        {
            if (run.Ending is null)
                throw StillGoing(run);
            if (!Runs.Contains(run))
                return;
            (Runs, Removed) = (Runs.Remove(run), Removed.Add(run));
            Array.ForEach(run.Ending.Files, files.Unlist);
        }
        Changes.Announce();
    }

    public void Restore(long? number)
    {
        lock (gate)
        {
            var run = Removed.Find(each => each.Number == number) ?? throw HttpFault.NotFound("deleted run");
            (Runs, Removed) = ([.. Runs.Add(run).OrderBy(each => each.Number)], Removed.Remove(run));
            Array.ForEach(run.Ending!.Files, files.Relist);
        }
        Changes.Announce();
    }

    private static HttpFault StillGoing(Run run) =>
        Conflict($"Run {run.Number} is still going. Stop it, or wait for it to end.");

    private static HttpFault Conflict(string reason) => new(HttpStatusCode.Conflict, reason);

    private void RequireIdle()
    {
        if (Active is { } active)
            throw StillGoing(active);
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
