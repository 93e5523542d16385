namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>How finely the work is cut. Costs are in the cycles of <see cref="FrontCost"/>.</summary>
internal readonly record struct Granularity()
{
    public static Granularity Default { get; } = new();

    /// <summary>The order of the largest front in a subtree. Such a front stays in the second-level cache.</summary>
    public int LargestSubtreeFront { get; init; } = 320;

    /// <summary>The cheapest work that is worth a task of its own.</summary>
    public double TaskCost { get; init; } = 100_000;

    /// <summary>The least work that is worth waking another thread for.</summary>
    public double ShareCost { get; init; } = 300_000;

    /// <summary>The least work in an iteration that repays a rank's part in all its rounds of messages.</summary>
    public double RankCost { get; init; } = 1_500_000;

    /// <summary>
    /// The least work that a rank must have in each level of the top to pay for that level's messages.
    /// </summary>
    public double RoundCost { get; init; } = 20_000;

    /// <summary>Independent panels share a stage while it has no more entries than this.</summary>
    public int StageEntries { get; init; } = 32_768;

    /// <summary>The least work, in nonzeros, of a block of the vectors that lies above the subtrees.</summary>
    public int LeastVectorBlock { get; init; } = 8192;

    /// <summary>The entries of a domain's update matrices that may always wait together to be aggregated.</summary>
    public int StackedEntries { get; init; } = 16_384;

    public int WidestPanel { get; init; } = 192;

    /// <summary>The rows of the tallest tile, for each column.</summary>
    public int TileAspect { get; init; } = 4;

    /// <summary>
    /// The receive buffers may always take this many entries, which lets senders of small stages run ahead.
    /// </summary>
    public int LeastRingEntries { get; init; } = 1 << 18;

    /// <summary>
    /// Narrow panels balance well and keep the critical path short, and wide ones run nearer the kernel's peak. Every
    /// panel adds to all the rows below its front's pivots, so a front with more such rows than pivots takes the
    /// widest.
    /// </summary>
    public int PanelWidth(int pivots, int rows) => rows >= pivots
        ? WidestPanel
        : Math.Min(WidestPanel, (pivots + rows) switch { < 1000 => 64, < 2000 => 96, < 12_000 => 128, _ => 192 });
}
