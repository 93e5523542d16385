using System.Runtime.InteropServices;

namespace ParallelLp.Core.Sparse;

/// <summary>
/// A matrix in compressed columns: column j holds Index[k] and Value[k] for Start[j] ≤ k &lt; Start[j + 1].
/// Row indices ascend within a column, and none repeats. The arrays are never changed once the matrix is shared.
/// </summary>
internal sealed class SparseMatrix(int rows, int[] start, int[] index, double[] value)
{
    private SparseMatrix? transposed;

    public int Rows { get; } = rows;

    public int Columns => Start.Length - 1;

    public int Nonzeros => Start[^1];

    public int[] Start { get; } = start;

    public int[] Index { get; } = index;

    public double[] Value { get; } = value;

    /// <summary>The transpose, built on first use and kept.</summary>
    public SparseMatrix Transposed => transposed ??= Transpose();

    public static SparseMatrix Zero(int rows, int columns) => new(rows, new int[columns + 1], [], []);

    public int Count(int column) => Start[column + 1] - Start[column];

    public ReadOnlySpan<int> Indices(int column) => Index.AsSpan(Start[column], Count(column));

    public ReadOnlySpan<double> Values(int column) => Value.AsSpan(Start[column], Count(column));

    /// <summary>The product of one column with a dense vector.</summary>
    public double Dot(int column, ReadOnlySpan<double> vector)
    {
        var indices = Indices(column);
        var values = Values(column);
        double sum = 0;
        for (int k = 0; k < indices.Length; k++)
            sum += values[k] * vector[indices[k]];
        return sum;
    }

    /// <summary>The matrix with the given columns emptied.</summary>
    public SparseMatrix Without(ReadOnlySpan<int> columns)
    {
        var emptied = new bool[Columns];
        foreach (int column in columns)
            emptied[column] = true;

        var keptStart = new int[Columns + 1];
        List<int> keptIndex = [];
        List<double> keptValue = [];
        for (int column = 0; column < Columns; column++)
        {
            if (!emptied[column])
            {
                keptIndex.AddRange(Indices(column));
                keptValue.AddRange(Values(column));
            }
            keptStart[column + 1] = keptIndex.Count;
        }
        return new SparseMatrix(Rows, keptStart, [.. keptIndex], [.. keptValue]);
    }

    /// <summary>The transpose of some columns. Its row k is the k-th of them.</summary>
    public SparseMatrix TransposeOf(List<int> columns) =>
        TransposeOf(CollectionsMarshal.AsSpan(columns), Rows, placeOfRow: null, spareEntries: 0);

    /// <summary>The same for some rows, with room for more entries at the end of its arrays.</summary>
    /// <param name="columns">The columns that are kept.</param>
    /// <param name="rows">The number of rows that are kept.</param>
    /// <param name="placeOfRow">Each row's new number, or −1 if it is left out. Null keeps them all.</param>
    /// <param name="spareEntries">The room to leave.</param>
    public SparseMatrix TransposeOf(ReadOnlySpan<int> columns, int rows, int[]? placeOfRow, int spareEntries)
    {
        var rowStart = new int[rows + 1];
        foreach (int column in columns)
        {
            foreach (int row in Indices(column))
                rowStart[(placeOfRow?[row] ?? row) + 1]++;
        }
        rowStart[0] = 0; // It has counted the entries that are left out.
        for (int row = 0; row < rows; row++)
            rowStart[row + 1] += rowStart[row];

        var next = rowStart[..rows];
        var columnOf = GC.AllocateUninitializedArray<int>(rowStart[rows] + spareEntries);
        var valueOf = GC.AllocateUninitializedArray<double>(columnOf.Length);
        for (int column = 0; column < columns.Length; column++)
        {
            for (int k = Start[columns[column]], end = Start[columns[column] + 1]; k < end; k++)
            {
                if ((placeOfRow?[Index[k]] ?? Index[k]) is >= 0 and int row)
                    (columnOf[next[row]], valueOf[next[row]++]) = (column, Value[k]);
            }
        }
        return new SparseMatrix(columns.Length, rowStart, columnOf, valueOf);
    }

    private SparseMatrix Transpose()
    {
        var rowStart = new int[Rows + 1];
        foreach (int row in Index.AsSpan(0, Nonzeros))
            rowStart[row + 1]++;
        for (int row = 0; row < Rows; row++)
            rowStart[row + 1] += rowStart[row];

        var next = rowStart[..Rows];
        var columnOf = GC.AllocateUninitializedArray<int>(Nonzeros);
        var valueOf = GC.AllocateUninitializedArray<double>(Nonzeros);
        for (int column = 0; column < Columns; column++)
        {
            for (int k = Start[column], end = Start[column + 1]; k < end; k++)
            {
                int place = next[Index[k]]++;
                columnOf[place] = column;
                valueOf[place] = Value[k];
            }
        }
        return new SparseMatrix(Columns, rowStart, columnOf, valueOf) { transposed = this };
    }
}
