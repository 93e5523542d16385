using ParallelLp.Core.Files;
using ParallelLp.Driver.Session;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>The state of an attempt between two iterations.</summary>
internal interface IResumable
{
    /// <summary>A hash of the presolved and scaled problem, in whose terms the state is.</summary>
    ulong Fingerprint { get; }

    void Transfer(Archive archive);
}

/// <summary>
/// Saves a solve after every iteration, and resumes one. Presolve, scaling and ordering give the same result every
/// time, so they are repeated and not stored. The state is the campaign's, and then that of its current attempt.
/// </summary>
internal sealed class Checkpointer : IDisposable
{
    private readonly Campaign campaign;
    private readonly SolveContext context;
    private readonly ulong model;
    private readonly ulong options;
    private FileStream? resumed;

    public Checkpointer(Campaign campaign, SolveContext context)
    {
        (this.campaign, this.context) = (campaign, context);
        var (checkpointFile, resumeFile) = (context.Options.CheckpointFile, context.Options.ResumeFile);
        if (checkpointFile is null && resumeFile is null)
            return;

        (model, options) = (Fingerprints.Of(campaign.Optimum.Program), Fingerprints.Of(context.Options));
        if (checkpointFile is not null)
            AtomicFile.RequireWritable(checkpointFile);
        if (resumeFile is not null)
        {
            resumed = CheckpointFile.Open(resumeFile, model, options);
            campaign.Transfer(Archive.Restoring(resumed));
        }
    }

    /// <summary>Whether the attempt that the checkpoint stopped in has yet to take its state.</summary>
    public bool IsResuming => resumed is not null;

    public bool TryResume(IResumable attempt)
    {
        using var stream = resumed;
        resumed = null;
        if (stream is null)
            return false;

        var archive = Archive.Restoring(stream);
        ulong fingerprint = 0;
        archive.Value(ref fingerprint);
        if (fingerprint != attempt.Fingerprint)
        {
            context.Observer.Noted(
                "The checkpoint is from a release that presolves this model differently. Its attempt starts again.");
            return false;
        }
        attempt.Transfer(archive);
        context.Observer.Noted($"Resumed after iteration {context.Iterations}.");
        return true;
    }

    public void Save(IResumable attempt)
    {
        if (context.Options.CheckpointFile is { } path)
            Save(attempt, path);
    }

    public void Dispose() => resumed?.Dispose();

    private void Save(IResumable attempt, string path)
    {
        ulong fingerprint = attempt.Fingerprint;
        CheckpointFile.Write(path, model, options, archive =>
        {
            campaign.Transfer(archive);
            archive.Value(ref fingerprint);
            attempt.Transfer(archive);
        });
    }
}
