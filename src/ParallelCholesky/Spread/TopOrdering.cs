using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// Orders the top that the domains leave. Its fronts are too small for many ranks to share well, so a low tree matters
/// as much as few flops. Three orders are tried side by side, each on one rank: a greedy one of all the nodes, and two
/// dissections of the links, before which the domains' own nodes go as they stand.
/// </summary>
/// <param name="cover">The top's graph.</param>
/// <param name="links">How many of its nodes are links. They come first.</param>
/// <param name="weak">The nodes that have almost no diagonal.</param>
/// <param name="mostArcs">A trial whose graph would be larger is not made.</param>
internal sealed class TopOrdering(CliqueCover cover, int links, bool[] weak, long mostArcs)
{
    private const int Trials = 3, GreedyTrial = 0;

    /// <summary>
    /// The order with the least predicted time, or null if no trial can be made. All ranks call it together.
    /// </summary>
    /// <param name="workBelow">The cycles of an iteration in the subtrees.</param>
    /// <param name="ranks">All ranks.</param>
    /// <param name="team">This rank's threads.</param>
    public Elimination? Fastest(double workBelow, Communicator ranks, ThreadTeam team)
    {
        int[] own = [.. Enumerable.Range(0, Trials).Where(trial => trial % ranks.Size == ranks.Rank)];
        var (orders, times) = (new int[Trials][], new double[Trials]);
        team.For(own.Length, (k, _) =>
        {
            times[own[k]] = double.PositiveInfinity;
            if (Try(own[k]) is not { } order)
                return;
            var time = IterationTime.Of(Eliminate(own[k], orders[own[k]] = order));
            times[own[k]] = (time with { Work = time.Work + workBelow }).OnLaptopAndCluster;
        });
        ranks.SumExactly(times);
        int best = Array.IndexOf(times, times.Min());
        return double.IsFinite(times[best]) ? Eliminate(best, ranks.AllGather(orders[best] ?? [])) : null;
    }

    private int[]? Try(int trial)
    {
        int ordered = trial == GreedyTrial ? cover.Nodes : links;
        if (TopGraph.Of(cover.Remaining(ordered), weak[..ordered], mostArcs) is not { Compressed: var graph } top)
            return null;
        using var arena = new Arena();
        var greedy = new GreedyOrdering(GreedyRule.Fill, double.PositiveInfinity, CancellationToken.None);
        int[] order = trial == GreedyTrial
            ? greedy.OrderWhole(graph, arena)!
            : BalancedDissection.Order(graph, style: trial - 1, arena);
        order = [.. Enumerable.Range(ordered, cover.Nodes - ordered), .. top.Expand(order)];
        return weak.Contains(true) ? cover.DelayWeak(order, weak) : order;
    }

    private Elimination Eliminate(int trial, int[] order) =>
        EliminationTree.Analyse(cover.Skeleton(order), order, trial == GreedyTrial ? "amf" : "nd");
}
