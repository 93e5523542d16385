using ParallelLp.Core.Sparse;

namespace ParallelLp.Domains.Split;

/// <summary>
/// Some entries of a larger matrix, with the place there of each of their rows and columns. A line whose place is −1 is
/// left out.
/// </summary>
internal sealed record Block(SparseMatrix Matrix, int[] Rows, int[] Columns)
{
    /// <summary>The matrix that the blocks make up. No two have an entry in the same place.</summary>
    public static SparseMatrix Join(IReadOnlyList<Block> blocks, int rows, int columns)
    {
        var start = new int[columns + 2];
        foreach (var block in blocks)
            block.Count(start.AsSpan(2));
        for (int j = 2; j < start.Length; j++)
            start[j] += start[j - 1];

        var index = GC.AllocateUninitializedArray<int>(start[^1]);
        var value = GC.AllocateUninitializedArray<double>(start[^1]);
        foreach (var block in blocks)
            block.Fill(start.AsSpan(1), index, value);
        for (int j = 0; j < columns; j++)
        {
            if (!Ascends(index.AsSpan(start[j]..start[j + 1])))
                index.AsSpan(start[j]..start[j + 1]).Sort(value.AsSpan(start[j]..start[j + 1]));
        }
        return new SparseMatrix(rows, start[..^1], index, value);
    }

    private static bool Ascends(ReadOnlySpan<int> rows)
    {
        int k = 1;
        while (k < rows.Length && rows[k - 1] < rows[k])
            k++;
        return k >= rows.Length;
    }

    private void Count(Span<int> counts)
    {
        bool hasAllRows = !Rows.AsSpan().Contains(-1);
        for (int j = 0; j < Columns.Length; j++)
        {
            if (Columns[j] < 0)
                continue;
            counts[Columns[j]] += Matrix.Count(j);
            foreach (int row in hasAllRows ? [] : Matrix.Indices(j))
                counts[Columns[j]] -= Rows[row] < 0 ? 1 : 0;
        }
    }

    private void Fill(Span<int> next, int[] index, double[] value)
    {
        var (start, rows, entries) = (Matrix.Start, Matrix.Index, Matrix.Value);
        for (int j = 0; j < Columns.Length; j++)
        {
            if (Columns[j] < 0)
                continue;
            int place = next[Columns[j]];
            for (int k = start[j]; k < start[j + 1]; k++)
            {
                if (Rows[rows[k]] is >= 0 and int row)
                    (index[place], value[place++]) = (row, entries[k]);
            }
            next[Columns[j]] = place;
        }
    }
}
