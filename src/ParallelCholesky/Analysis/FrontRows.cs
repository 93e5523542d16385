using ParallelLp.Ordering.Graphs;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// The rows of every front's update matrix, ascending. Row i belongs to each front on the paths from its earlier
/// neighbours up to its own front, so taking the rows in order fills the lists with no sorting.
/// </summary>
internal sealed class FrontRows
{
    private readonly int[] start;
    private readonly int[] end;
    private readonly int[] rows;

    /// <param name="graph">The pattern of the matrix.</param>
    /// <param name="numbering">The places of its nodes.</param>
    /// <param name="parent">The parent of each front.</param>
    /// <param name="mostRows">A bound on the rows of each front.</param>
    public FrontRows(Graph graph, Numbering numbering, int[] parent, int[] mostRows)
    {
        start = new int[parent.Length + 1];
        for (int front = 0; front < parent.Length; front++)
            start[front + 1] = checked(start[front] + mostRows[front]);
        end = start[..^1];
        rows = GC.AllocateUninitializedArray<int>(start[^1]);

        var lastRow = new int[parent.Length];
        Array.Fill(lastRow, -1);
        var (placeOf, frontAt) = (numbering.PlaceOf, numbering.FrontAt);
        for (int row = 0; row < numbering.NodeAt.Length; row++)
        {
            if (numbering.NodeAt[row] is not (>= 0 and int node))
                continue;
            lastRow[frontAt[row]] = row;
            foreach (int neighbour in graph.Neighbours(node))
            {
                for (int front = frontAt[Integers.Least(placeOf[neighbour], row)]; lastRow[front] != row; front = parent[front])
                {
                    lastRow[front] = row;
                    rows[end[front]++] = row;
                }
            }
        }
    }

    public long Bytes => sizeof(int) * (2L * start.Length + rows.Length);

    public ArraySegment<int> this[int front] => new(rows, start[front], end[front] - start[front]);
}
