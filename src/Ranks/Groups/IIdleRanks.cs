namespace ParallelLp.Ranks.Groups;

/// <summary>
/// Other processes that can run jobs, such as parts of an ordering. A job and its answer are plain integers, and
/// the answer depends only on the job, so it does not matter who runs it. Only the thread that owns the ranks may call
/// these members.
/// </summary>
internal interface IIdleRanks
{
    int Count { get; }

    /// <summary>Sends work to a rank that has none, counted from 0, for its <see cref="IJobServer"/>.</summary>
    void Start(int rank, ReadOnlySpan<int> job);

    /// <summary>The answer of the rank's job, or null while it is still running.</summary>
    int[]? TryFinish(int rank);
}
