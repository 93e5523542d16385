using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Greedy;

/// <summary>Orderings that work from the bottom up, one pivot at a time.</summary>
internal sealed record GreedyOrdering(GreedyRule Rule, double FlopLimit, CancellationToken Token)
{
    /// <summary>So few rows cost less in any order than finding the best order would.</summary>
    private const int FewDenseRows = 40;

    /// <summary>Orders the interior, unless that passes the flop limit.</summary>
    public RegionOrder Order(Region region, Arena arena)
    {
        arena.Reset();
        return Rule == GreedyRule.MultipleMinimumDegree
            ? new MultipleMinimumDegree(region, arena).Order(FlopLimit, Token)
            : new MinimumScore(region, Rule, arena).Order(FlopLimit, Token);
    }

    /// <summary>Orders a whole graph with its dense rows set aside, and then those. Null past the flop limit.</summary>
    public int[]? OrderWhole(Region whole, Arena arena)
    {
        var (sparse, dense) = DenseRows.Split(whole.Graph);
        if (dense.Length == 0)
            return Order(whole, arena) is { IsAbandoned: false } all ? all.Order : null;

        var cutter = new RegionCutter(whole);
        var first = Order(cutter.WithoutHalo(sparse), arena);
        if (first.IsAbandoned)
            return null;
        var last = dense.Length <= FewDenseRows
            ? new RegionOrder(Permutation.Identity(dense.Length), 0)
            : Order(cutter.WithHalo(dense, eliminated: sparse), arena);
        return last.IsAbandoned ? null : [.. first.In(sparse).Order, .. last.In(dense).Order];
    }
}
