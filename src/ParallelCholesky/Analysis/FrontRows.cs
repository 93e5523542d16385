using ParallelLp.Core.Sparse;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// The rows of every front's update matrix, ascending. Row i belongs to each front on the paths from its earlier
/// neighbours up to its own front, so taking the rows in order fills the lists with no sorting.
/// </summary>
internal sealed class FrontRows
{
    /// <summary>An update with no more rows than this is not worth reordering for.</summary>
    private const int FewRows = 40;

    private readonly int[] parent;
    private readonly int[] start;
    private readonly int[] end;
    private readonly int[] rows;

    /// <param name="parent">The parent of each front.</param>
    /// <param name="mostRows">A bound on the rows of each front.</param>
    public FrontRows(int[] parent, int[] mostRows)
    {
        this.parent = parent;
        start = new int[parent.Length + 1];
        for (int front = 0; front < parent.Length; front++)
            start[front + 1] = checked(start[front] + mostRows[front]);
        end = start[..^1];
        rows = GC.AllocateUninitializedArray<int>(start[^1]);
    }

    public long Bytes => sizeof(int) * (3L * start.Length + rows.Length);

    public ArraySegment<int> this[int front] => new(rows, start[front], end[front] - start[front]);

    /// <summary>Finds the rows of all fronts. On the way it refines the order of the pivots in the top.</summary>
    public void Find(Graph graph, Numbering numbering, sbyte[] sign)
    {
        Append(graph, numbering, 0, numbering.FirstSlot);
        if (numbering.FirstSlot == numbering.NodeAt.Length)
            return;

        int[] endBelowTop = [.. end];
        Append(graph, numbering, numbering.FirstSlot, numbering.NodeAt.Length);
        numbering.Apply(Refine(numbering, sign));
        endBelowTop.CopyTo(end, 0);
        Append(graph, numbering, numbering.FirstSlot, numbering.NodeAt.Length);
    }

    /// <summary>The same where the top's order is settled.</summary>
    public void Find(Graph graph, Numbering numbering) => Append(graph, numbering, 0, numbering.NodeAt.Length);

    /// <summary>Replaces the rows of a root that has no nodes in the graph.</summary>
    public void Set(int front, ReadOnlySpan<int> nodes, Numbering numbering)
    {
        end[front] = start[front];
        foreach (int node in nodes)
            rows[end[front]++] = numbering.PlaceOf[node];
        this[front].AsSpan().Sort();
    }

    private PivotRefinement Refine(Numbering numbering, sbyte[] sign)
    {
        var keys = new int[parent.Length];
        for (int front = 0; front < parent.Length; front++)
        {
            bool updatesTop = parent[front] >= numbering.SmallFronts;
            keys[front] = updatesTop && this[front].Count > FewRows ? this[front].Count : -1;
        }
        var byRows = new Buckets(keys, keys.Max() + 1).Items;
        var refinement = new PivotRefinement(numbering, sign);
        for (int k = byRows.Length - 1; k >= 0; k--)
            refinement.Refine(this[byRows[k]], numbering.FirstSlot);
        return refinement;
    }

    private void Append(Graph graph, Numbering numbering, int firstRow, int endRow)
    {
        var lastRow = new int[parent.Length];
        Array.Fill(lastRow, -1);
        var (placeOf, frontAt) = (numbering.PlaceOf, numbering.FrontAt);
        for (int row = firstRow; row < endRow; row++)
        {
            if (numbering.NodeAt[row] is not (>= 0 and int node))
                continue;
            lastRow[frontAt[row]] = row;
            foreach (int neighbour in graph.Neighbours(node))
            {
                int front = frontAt[Integers.Least(placeOf[neighbour], row)];
                for (; lastRow[front] != row; front = parent[front])
                {
                    lastRow[front] = row;
                    rows[end[front]++] = row;
                }
            }
        }
    }
}
