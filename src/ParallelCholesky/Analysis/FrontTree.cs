using ParallelLp.Core.Sparse;
using ParallelLp.Ordering;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// The supernodes of L, in postorder, after amalgamation. A child joins its parent whenever that makes an iteration
/// cheaper by <see cref="FrontCost"/>, however many zeros it stores.
/// </summary>
internal sealed class FrontTree
{
    public FrontTree(Elimination elimination)
    {
        FrontOf = GC.AllocateUninitializedArray<int>(elimination.Order.Length);
        int count = FindSupernodes(elimination);
        var (pivots, rows, parent) = (new int[count], new int[count], new int[count]);
        for (int position = 0; position < FrontOf.Length; position++)
        {
            int front = FrontOf[position], above = elimination.Parent[position];
            pivots[front]++;
            rows[front] = elimination.ColumnCount[position] - 1;
            parent[front] = above < 0 ? -1 : FrontOf[above];
        }

        var merged = Amalgamate(pivots, rows, parent);
        Count = merged.AsSpan().Count(false);
        (Pivots, Rows, Parent) = (new int[Count], new int[Count], new int[Count]);
        var renamed = new int[count];
        for (int front = count - 1, next = Count; front >= 0; front--)
        {
            int above = parent[front] < 0 ? -1 : renamed[parent[front]];
            renamed[front] = merged[front] ? above : --next;
            if (!merged[front])
                (Pivots[next], Rows[next], Parent[next]) = (pivots[front], rows[front], above);
        }
        foreach (ref int front in FrontOf.AsSpan())
            front = renamed[front];
    }

    public int Count { get; }

    public int[] Pivots { get; }

    /// <summary>The rows below the pivots, which are those of the update matrix.</summary>
    public int[] Rows { get; }

    /// <summary>A later front, or −1.</summary>
    public int[] Parent { get; }

    /// <summary>The front of each position of the elimination.</summary>
    public int[] FrontOf { get; }

    public int Order(int front) => Pivots[front] + Rows[front];

    private int FindSupernodes(Elimination elimination)
    {
        var (parent, counts) = (elimination.Parent, elimination.ColumnCount);
        int count = 0;
        for (int position = 0; position < parent.Length; position++)
        {
            FrontOf[position] = count;
            if (parent[position] != position + 1 || counts[position] != counts[position + 1] + 1)
                count++;
        }
        return count;
    }

    /// <summary>
    /// Relaxed supernode amalgamation. It tries each front's children, those with the most rows first, since they bring
    /// the fewest zeros. A merge saves the extend-add of one update matrix, and wastes work on zeros. Along a chain
    /// each merge wastes more than the last, while ending the chain always costs that one extend-add. So the saving is
    /// weighed against the waste of the whole chain so far.
    /// </summary>
    private static bool[] Amalgamate(int[] pivots, int[] rows, int[] parent)
    {
        var merged = new bool[parent.Length];
        var chain = new int[parent.Length];
        var byRows = new Buckets(rows, rows.Length == 0 ? 0 : rows.Max() + 1).Items;
        var children = new Buckets(Array.ConvertAll(byRows, front => parent[front]), parent.Length);
        for (int front = 0; front < parent.Length; front++)
        {
            var candidates = children[front];
            double cost = FrontCost.Iteration(pivots[front], rows[front]);
            for (int k = candidates.Length - 1; k >= 0; k--)
            {
                int child = byRows[candidates[k]];
                double together = FrontCost.Iteration(pivots[front] + pivots[child], rows[front]);
                double saved = FrontCost.Iteration(0, rows[child]);
                double wasted = together + saved - cost - FrontCost.Iteration(pivots[child], rows[child]);
                if (wasted * Math.Max(1, chain[child] / 2.0) > saved)
                    continue;
                merged[child] = true;
                chain[front] = Math.Max(chain[front], chain[child] + 1);
                pivots[front] += pivots[child];
                cost = together;
            }
        }
        return merged;
    }
}
