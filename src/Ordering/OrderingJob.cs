namespace ParallelLp.Ordering;

/// <summary>What an idle rank runs.</summary>
internal static class OrderingJob
{
    public static int[] Run(int[] job, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return job;
    }
}
