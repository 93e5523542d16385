using ParallelLp.Ordering.Graphs;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Ordering.Jobs;

/// <summary>
/// One long job on the last idle rank. It lends the other ranks to a <see cref="JobPool"/>, and looks for its own
/// answer whenever the pool looks for theirs.
/// </summary>
internal sealed class SideJob : IIdleRanks
{
    private readonly IIdleRanks ranks;
    private Action<JobAnswer>? onAnswer;

    public SideJob(IIdleRanks ranks, Subgraph whole, JobSettings settings, Action<JobAnswer> onAnswer)
    {
        (this.ranks, this.onAnswer) = (ranks, onAnswer);
        ranks.Start(Count, new JobRequests(whole).For([new OrderingJob(settings, [], [])], withGraph: true));
    }

    public int Count => ranks.Count - 1;

    public void Start(int rank, ReadOnlySpan<int> job) => ranks.Start(rank, job);

    public int[]? TryFinish(int rank)
    {
        Poll();
        return ranks.TryFinish(rank);
    }

    /// <summary>Returns once the answer has been handled.</summary>
    public void Wait(CancellationToken token)
    {
        for (var backoff = default(SpinWait); !Poll(); backoff.SpinOnce())
            token.ThrowIfCancellationRequested();
    }

    private bool Poll()
    {
        if (onAnswer is { } handle && ranks.TryFinish(Count) is { } answer)
        {
            onAnswer = null;
            handle(new JobMessage(answer).ReadAnswer());
        }
        return onAnswer is null;
    }
}
