namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>A front in a subtree. Its children come just before it, each after its own descendants.</summary>
/// <param name="Pivots">Zero for a front that only sums its children's update matrices.</param>
/// <param name="Rows">The rows of its update matrix.</param>
/// <param name="Parent">Its parent among the subtrees' fronts, or −1 for a root.</param>
internal readonly record struct SmallFront(int Pivots, int Rows, int Parent)
{
    public int Order => Pivots + Rows;
}

/// <summary>The totals of some fronts, by which they are mapped to ranks and their time and memory predicted.</summary>
/// <param name="Pivots">Their pivots.</param>
/// <param name="Orders">The sum of their orders.</param>
/// <param name="LargestOrder">The largest of those.</param>
/// <param name="Entries">Their entries of L.</param>
/// <param name="Flops">The flops of factoring them.</param>
/// <param name="FactorCost">The time of that, without forming, in the cycles of <see cref="FrontCost"/>.</param>
/// <param name="SolveCost">The time of a solve.</param>
/// <param name="IndexingCost">The part of that which is not spent on reading L.</param>
internal readonly record struct FrontTotals(
    long Pivots, long Orders, int LargestOrder, double Entries, double Flops,
    double FactorCost, double SolveCost, double IndexingCost)
{
    public static FrontTotals Of(ReadOnlySpan<SmallFront> fronts)
    {
        FrontTotals sum = default;
        foreach (var (pivots, rows, _) in fronts)
        {
            sum += new FrontTotals(
                pivots, pivots + rows, pivots + rows, FrontCost.Entries(pivots, rows), FrontCost.Flops(pivots, rows),
                pivots > 0 ? FrontCost.Factor(pivots, rows) : 0, FrontCost.Solve(pivots, rows),
                FrontCost.Indexing(rows));
        }
        return sum;
    }

    public static FrontTotals operator +(FrontTotals left, FrontTotals right) => new(
        left.Pivots + right.Pivots, left.Orders + right.Orders, Math.Max(left.LargestOrder, right.LargestOrder),
        left.Entries + right.Entries, left.Flops + right.Flops, left.FactorCost + right.FactorCost,
        left.SolveCost + right.SolveCost, left.IndexingCost + right.IndexingCost);
}

/// <summary>
/// The fronts below the top, in the order in which they are factored. A bundle is a run of whole subtrees that makes
/// one task.
/// </summary>
/// <param name="Fronts">The rows of a front with no pivots are only a bound until the structure is known.</param>
/// <param name="BundleStart">The first front of each bundle, and last the number of fronts.</param>
/// <param name="CostBefore">The cost of all the bundles before each one, and at the end of them all.</param>
internal sealed record Subtrees(SmallFront[] Fronts, int[] BundleStart, double[] CostBefore)
{
    public int Bundles => BundleStart.Length - 1;

    /// <summary>Those of each bundle. They are given where <see cref="Fronts"/> has only the roots.</summary>
    public FrontTotals[] Totals
    {
        get => field ??= [.. Enumerable.Range(0, Bundles).Select(bundle => FrontTotals.Of(FrontsOf(bundle)))];
        init;
    }

    private ReadOnlySpan<SmallFront> FrontsOf(int bundle) =>
        Fronts.AsSpan(BundleStart[bundle]..BundleStart[bundle + 1]);
}
