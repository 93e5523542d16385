using ParallelLp.Driver.Records;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Systems;

/// <summary>A partition with the pattern that it leaves, and an ordering of that.</summary>
internal sealed record OrderedSystem(Partition Partition, Graph Graph, OrderingOutcome Ordering)
{
    public Elimination Elimination => Ordering.Best!;
}

/// <summary>
/// Chooses the partition that predicts the fewest flops, forming included. The most promising goes first, and each
/// later one is given up as soon as a bound shows that it cannot win. Only the winner is ordered with full effort.
/// </summary>
internal sealed class SystemChooser(OrderingRequest request)
{
    /// <summary>A definite system is the most accurate, so another must cost less by this factor to displace it.</summary>
    private const double IndefiniteHandicap = 1.15;

    /// <summary>Looking at one entry of a pattern takes as long as about this many flops in each factorisation.</summary>
    private const double FlopsPerScreenedEntry = 40;

    private readonly List<SystemCandidate> considered = [];
    private OrderedSystem? best;
    private double bestCost = double.PositiveInfinity;
    private int bestIndex;

    public IReadOnlyList<SystemCandidate> Considered => considered;

    public OrderedSystem Choose(List<Partition> candidates)
    {
        candidates.Sort((left, right) => Promise(left).CompareTo(Promise(right)));
        foreach (var partition in candidates)
        {
            var record = new SystemCandidate(partition.System, partition.Border, partition.Order, Forming(partition));
            considered.Add(Consider(partition, record));
        }
        if (best is null)
            throw new SolverException(FaultKind.Memory, "the matrix to factor has too many entries; try another --system");

        considered[bestIndex] = considered[bestIndex] with { Chosen = true };
        var improved = Orderer.Improve(best.Graph, request with { Weak = best.Partition.Weak }, best.Ordering);
        return best with { Ordering = improved };
    }

    private static double Forming(Partition partition) => 2 * partition.FormingPairs;

    private static double Entries(Partition partition) =>
        Math.Min(partition.FormingPairs, (double)partition.Order * partition.Order / 2) + partition.BorderEntries;

    private static double Cube(double size) => size * size * size / 3;

    /// <summary>A guess at the cost from counts alone, which only sets the order of the candidates.</summary>
    private static double Promise(Partition partition)
    {
        double order = Math.Max(partition.Order, 1), entries = Entries(partition) + order;
        double guess = Forming(partition) + Cube(partition.LargestClique) + Math.Min(Cube(order), 10 * entries * Math.Sqrt(order));
        return partition.IsDefinite ? guess / 4 : guess;
    }

    private SystemCandidate Consider(Partition partition, SystemCandidate record)
    {
        double handicap = partition.IsDefinite ? 1 : IndefiniteHandicap;
        double flopLimit = bestCost / handicap - Forming(partition);
        if (Cube(partition.LargestClique) > flopLimit)
            return record with { Remark = "forming it, or its densest block, already costs more" };
        if (best is not null && Unpromising(partition, best))
            return record with { Remark = "larger than the best so far, with no dense part to gain on" };

        // n columns that hold e entries cost at least e²/n.
        double mostEntries = Math.Sqrt(flopLimit * Math.Max(partition.Order, 1));
        long mostArcs = (long)Math.Min(2 * mostEntries, Array.MaxLength / 2);
        if (FormGraph.Build(partition.Factored, mostArcs, request.Team) is not { } graph)
            return record with { Remark = "its pattern alone costs more" };

        var outcome = Orderer.Screen(graph, request with { FlopLimit = flopLimit, Weak = partition.Weak });
        if (outcome.Best is not { } elimination)
            return record with { Remark = "its factor costs more" };

        double cost = (elimination.Flops + Forming(partition)) * handicap;
        if (cost < bestCost)
            (best, bestCost, bestIndex) = (new OrderedSystem(partition, graph, outcome), cost, considered.Count);
        return record with { Nonzeros = elimination.Nonzeros, Flops = elimination.Flops };
    }

    /// <summary>
    /// A much larger system wins only by avoiding the blocks that dense columns make. It is not worth ordering where
    /// those blocks are a small part of the best factor, or where ordering it would take longer than it could save.
    /// </summary>
    private bool Unpromising(Partition partition, OrderedSystem leader)
    {
        if (partition.Order < 1.5 * leader.Partition.Order)
            return false;
        return leader.Partition.LargestClique < 50 || FlopsPerScreenedEntry * Entries(partition) * 20 > bestCost;
    }
}
