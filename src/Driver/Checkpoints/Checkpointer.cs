using ParallelLp.Core.Files;
using ParallelLp.Driver.Context;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// Saves a solve after every iteration, and resumes one. Presolve, scaling and ordering give the same result every
/// time, so they are repeated and not stored. The state is the session's, and then that of its current run.
/// </summary>
internal sealed class Checkpointer(Func<ulong> fingerprintOfModel, SolveContext context) : IDisposable
{
    private ulong model;
    private int format;
    private bool runIsUsable;
    private FileStream? resumed;

    public bool InUse => context.Options is { ResumeFile: not null } or { CheckpointFile: not null };

    /// <summary>
    /// The options to carry on with. A run that did not fold goes on without folding, since its iterate is of no use to
    /// the folded program. That is also how a checkpoint resumes that was made when folding was not the default.
    /// </summary>
    public static SolverOptions OptionsToResume(SolverOptions options) =>
        options is { ResumeFile: { } path, Symmetry: true } && options with { Symmetry = false } is var unfolded
        && CheckpointFile.OptionsOf(path) == Fingerprints.Of(unfolded)
            ? unfolded
            : options;

    /// <summary>
    /// Checks the files that the options name, and has the session restored if one is to be resumed. That returns false
    /// if the run's state after it is of no use.
    /// </summary>
    public void Open(Func<Archive, bool> restoreSession)
    {
        if (!InUse)
            return;
        model = fingerprintOfModel();
        if (context.Options.CheckpointFile is { } checkpointFile)
            AtomicFile.RequireWritable(checkpointFile);
        if (context.Options.ResumeFile is { } resumeFile)
        {
            (resumed, format) = CheckpointFile.Open(resumeFile, model, context.Options);
            runIsUsable = restoreSession(Archive.Restoring(resumed, format));
        }
    }

    /// <summary>
    /// The checkpoints of one run. It <paramref name="resumes"/> only if it is the kind that was saved.
    /// </summary>
    public ICheckpoints For(Action<Archive> saveSession, bool resumes) => new OfRun(this, saveSession, resumes);

    public void Dispose() => resumed?.Dispose();

    private bool TryResume(IResumable run, bool isSameKind)
    {
        using var stream = resumed;
        resumed = null;
        if (stream is null)
            return false;

        var archive = Archive.Restoring(stream, format);
        ulong fingerprint = 0;
        archive.Value(ref fingerprint);
        if (!runIsUsable || !isSameKind || fingerprint != run.Fingerprint)
        {
            context.Observer.Noted(
                "The checkpoint's best point is kept, but its run is not the one needed. It starts again.");
            return false;
        }
        run.Transfer(archive);
        context.Observer.Noted($"Resumed after iteration {context.Iterations}.");
        return true;
    }

    /// <summary>To stop for a full disk would lose the very work that a checkpoint is there to keep.</summary>
    private void Save(IResumable run, Action<Archive> saveSession)
    {
        if (context.Options.CheckpointFile is not { } path)
            return;
        ulong fingerprint = run.Fingerprint;
        try
        {
            CheckpointFile.Write(path, model, context.Options, archive =>
            {
                saveSession(archive);
                archive.Value(ref fingerprint);
                run.Transfer(archive);
            });
            context.Statistics.CheckpointFailure = null;
        }
        catch (SolverException fault) when (fault.File == path)
        {
            if (context.Statistics.CheckpointFailure is null)
                context.Observer.Noted($"The checkpoint {fault.Cause}. The solve goes on, and tries again.");
            context.Statistics.CheckpointFailure = fault;
        }
    }

    private sealed class OfRun(Checkpointer file, Action<Archive> saveSession, bool resumes) : ICheckpoints
    {
        public bool TryResume(IResumable run) => file.TryResume(run, resumes);

        public void Save(IResumable run)
        {
            if (file.InUse)
                file.Save(run, saveSession);
        }
    }
}
