namespace ParallelLp.Ranks.Groups;

/// <summary>Runs the jobs that a rank gets through <see cref="IIdleRanks"/>, and keeps their workspace.</summary>
internal interface IJobServer : IDisposable
{
    int[] Answer(int[] jobs, CancellationToken token);
}
