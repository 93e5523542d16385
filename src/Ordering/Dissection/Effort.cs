namespace ParallelLp.Ordering.Dissection;

/// <summary>
/// How much search an order is worth. A solve factors some tens of times, so each flop saved is worth a fixed time, and
/// a dissection takes time in proportion to the size of its graph. The ratio of flops to size therefore decides, for a
/// whole graph and for each subdomain of it, and no clock is read.
/// </summary>
internal static class Effort
{
    /// <summary>A first dissection saves a third of a greedy order's flops on average, and at times 80%.</summary>
    private const double FlopsPerSizeToDissect = 1200;

    /// <summary>A second saves a few hundredths, and each later one less.</summary>
    private const double FlopsPerSizeToRetry = 60_000;

    private const int MostRetries = 12;

    /// <summary>Within this factor of the fewest flops, a kind of order may yet win.</summary>
    public const double CloseFlops = 1.1;

    /// <summary>
    /// The most work, for each unit of a graph's size, that a first greedy order is given: half as much again as usual.
    /// One that needs more is filling in heavily, and a dissection will beat it.
    /// </summary>
    private const double GreedyWorkPerSize = 52;

    /// <summary>So much takes about a tenth of a second, and is always allowed.</summary>
    private const double LeastGreedyWork = 2e7;

    public static double GreedyWork(long size) => Math.Max(LeastGreedyWork, GreedyWorkPerSize * size);

    public static bool PaysToDissect(double flops, long size) => flops >= FlopsPerSizeToDissect * size;

    /// <summary>
    /// How many more dissections are worth trying. Much of a deep subdomain's flops are due to its halo, which no order
    /// of it can shrink, so they count half for each separator above it.
    /// </summary>
    public static int Retries(double flops, long size, int depth = 0) =>
        (int)Math.Min(MostRetries, Math.Sqrt(Math.ScaleB(flops, -depth) / (FlopsPerSizeToRetry * size)));
}
