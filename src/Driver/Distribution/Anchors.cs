using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.Driver.Distribution;

/// <summary>
/// Ties each row and column of A to a place in the elimination order. One that is a node of the factored matrix has its
/// own place. Any other has the first place among its neighbours, which is where its terms enter the factor. Those
/// with no such neighbour get places after the last.
/// </summary>
internal sealed class Anchors
{
    private const int None = int.MaxValue;
    private const int LooseEntriesPerPlace = 64;

    public Anchors(Candidate system, Numbering numbering)
    {
        var (matrix, blocks) = (system.Matrix, system.Blocks);
        (Rows, Columns) = (new int[matrix.Rows], new int[matrix.Columns]);
        Places = numbering.NodeAt.Length + Math.Max(matrix.Rows, matrix.Columns) / LooseEntriesPerPlace + 1;
        Array.Fill(Rows, None);
        Array.Fill(Columns, None);
        int node = 0;
        foreach (int i in system.KeptRows)
            Rows[i] = numbering.PlaceOf[node++];
        foreach (int j in blocks.HeldColumns)
            Columns[j] = numbering.PlaceOf[node++];

        foreach (int i in blocks.EliminatedRows)
            Rows[i] = First(matrix.Transposed.Indices(i), Columns, Loose(i));
        for (int j = 0; j < matrix.Columns; j++)
        {
            if (Columns[j] == None)
                Columns[j] = First(matrix.Indices(j), Rows, Loose(j));
        }

        int Loose(int index) => numbering.NodeAt.Length + index / LooseEntriesPerPlace;
    }

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>One more than the last place.</summary>
    public int Places { get; }

    private static int First(ReadOnlySpan<int> neighbours, int[] anchors, int otherwise)
    {
        int first = None;
        foreach (int neighbour in neighbours)
            first = Integers.Least(first, anchors[neighbour]);
        return first == None ? otherwise : first;
    }
}
