using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// Finds the items, columns of B or roots of subtrees, that have a row among the pivots of given stages. So building a
/// rank's part takes time in proportion to that part, and not to the whole matrix.
/// </summary>
internal sealed class StageIndex(TopStructure top, int items, Func<int, ArraySegment<int>> rowsOf, int firstSlot)
{
    private (int[] Start, int[] Items)? byStage;

    /// <summary>The items in ascending order. Given all stages, it returns all items.</summary>
    public int[] Touching(int[] stages)
    {
        if (stages.Length == top.Stages.Length)
            return [.. Enumerable.Range(0, items)];
        var (start, sorted) = byStage ??= Build();
        var marks = new ulong[(items + 63) / 64];
        foreach (int stage in stages)
        {
            foreach (int item in sorted.AsSpan(start[stage]..start[stage + 1]))
                marks[item / 64] |= 1UL << item;
        }
        var found = new List<int>();
        for (int word = 0; word < marks.Length; word++)
        {
            for (ulong bits = marks[word]; bits != 0; bits &= bits - 1)
                found.Add(64 * word + (int)ulong.TrailingZeroCount(bits));
        }
        return [.. found];
    }

    private (int[] Start, int[] Items) Build()
    {
        var (stages, owners) = (new List<int>(), new List<int>());
        for (int item = 0; item < items; item++)
        {
            int last = -1;
            foreach (int row in rowsOf(item).AsSpan())
            {
                int stage = top.Panels[top.PanelOf(row - firstSlot)].Stage;
                if (stage == last)
                    continue;
                stages.Add(last = stage);
                owners.Add(item);
            }
        }
        var buckets = new Buckets([.. stages], top.Stages.Length);
        return (buckets.Start, buckets.Arrange<int>([.. owners]));
    }
}
