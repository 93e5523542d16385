using System.Numerics;
using ParallelLp.Core.Sparse;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Primitives;

namespace ParallelLp.Ordering;

/// <summary>
/// Turns the long chains of an elimination tree into balanced trees, at the price of more fill. The rows of a column of
/// L separate that column's subtree from the rest of the graph, so separators need no search. Each chain is cut into
/// segments at some of its shortest columns, and the rows of those columns are eliminated last, in the order of cyclic
/// reduction. All other vertices keep their order.
/// </summary>
internal static class ChainCutter
{
    /// <summary>The fill hardly depends on the number of segments, and many are easier to balance.</summary>
    private const int MostSegments = 256;

    /// <summary>The shortest path through a segment that is worth a task of its own.</summary>
    private const double LeastSegmentCycles = 150_000;

    /// <summary>The last part of a segment, as a share of it, in which the shortest column is sought.</summary>
    private const double SearchedShare = 0.25;

    /// <param name="graph">The graph that was ordered.</param>
    /// <param name="elimination">Its order.</param>
    /// <param name="work">The <see cref="IterationTime.Work"/> of that order.</param>
    public static int[] Order(Graph graph, Elimination elimination, double work)
    {
        var order = elimination.Order;
        var segment = NumberSegments(elimination, Math.Max(work / MostSegments, LeastSegmentCycles));
        var position = Permutation.Inverse(order);

        // An edge that crosses cuts puts its later end into a separator. Cyclic reduction takes every second cut first,
        // then every second of the rest, and so on, so the last of those cuts is given by the highest bit that differs.
        var round = new int[order.Length];
        for (int column = 0; column < order.Length; column++)
        {
            int differing = 0;
            foreach (int neighbour in graph.Neighbours(order[column]))
            {
                if (position[neighbour] < column)
                    differing |= segment[position[neighbour]] ^ segment[column];
            }
            round[column] = 32 - BitOperations.LeadingZeroCount((uint)differing);
        }
        return new Buckets(round, 33).Arrange<int>(order);
    }

    /// <summary>For each column, the number of cuts between it and its root.</summary>
    private static int[] NumberSegments(Elimination elimination, double segmentCycles)
    {
        var parent = elimination.Parent;
        var isCut = FindCuts(elimination, segmentCycles);
        var segment = new int[parent.Length];
        for (int column = parent.Length - 1; column >= 0; column--)
            segment[column] = parent[column] < 0 ? 0 : segment[parent[column]] + (isCut[column] ? 1 : 0);
        return segment;
    }

    /// <summary>Follows the longest uncut path up to each column, and cuts it whenever it fills a segment.</summary>
    private static bool[] FindCuts(Elimination elimination, double segmentCycles)
    {
        var (parent, counts) = (elimination.Parent, elimination.ColumnCount);
        var isCut = new bool[parent.Length];
        var paths = new UncutPath[parent.Length];
        for (int column = 0; column < parent.Length; column++)
        {
            var path = paths[column];
            path.Cycles += IterationTime.SerialCycles(counts[column]);
            bool isSearched = path.Cycles >= (1 - SearchedShare) * segmentCycles;
            if (isSearched && (path.CyclesToShortest == 0 || counts[column] <= counts[path.Shortest]))
                (path.Shortest, path.CyclesToShortest) = (column, path.Cycles);
            if (path.Cycles >= segmentCycles)
            {
                isCut[path.Shortest] = true;
                path = new UncutPath { Cycles = path.Cycles - path.CyclesToShortest };
            }
            if (parent[column] is int above and >= 0 && path.Cycles > paths[above].Cycles)
                paths[above] = path;
        }
        return isCut;
    }

    /// <summary>A path from a leaf or a cut, with its shortest column so far once the search has begun.</summary>
    private record struct UncutPath(double Cycles, int Shortest, double CyclesToShortest);
}
