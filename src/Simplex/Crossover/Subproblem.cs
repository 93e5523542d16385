using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Copies some lines of a problem to a small one for pushes, which has a quick factor and fits in the cache. Pushes
/// only take steps, so it needs no costs, and what the other columns add to its rows does not matter.
/// </summary>
internal static class Subproblem
{
    /// <summary>
    /// The matrix must have been copied here, which leaves room for its logicals. The bounds are those of the columns,
    /// and then of the logicals. All three are taken over, and count as memory that is held.
    /// </summary>
    public static BasicSolution Of(SparseMatrix matrix, double[] lower, double[] upper, WorkMeter meter)
    {
        meter.Memory.Hold(BasicSolution.BytesFor(matrix.Rows, matrix.Columns, matrix.Nonzeros));
        var part = new BasicSolution(new ComputationalForm(matrix, lower, upper), meter);
        meter.Add(10L * part.Form.Matrix.Nonzeros + 30L * lower.Length);
        return part;
    }

    /// <summary>Some columns, without their entries in rows whose place is −1.</summary>
    public static SparseMatrix Matrix(SparseMatrix matrix, ReadOnlySpan<int> columns, int rows, int[] placeOfRow)
    {
        int most = rows, used = 0;
        foreach (int column in columns)
            most += matrix.Count(column);
        var start = new int[columns.Length + 1];
        var (index, value) = (GC.AllocateUninitializedArray<int>(most), GC.AllocateUninitializedArray<double>(most));
        for (int k = 0; k < columns.Length; k++)
        {
            for (int entry = matrix.Start[columns[k]], end = matrix.Start[columns[k] + 1]; entry < end; entry++)
            {
                if (placeOfRow[matrix.Index[entry]] is >= 0 and int row)
                    (index[used], value[used++]) = (row, matrix.Value[entry]);
            }
            start[k + 1] = used;
        }
        return new SparseMatrix(rows, start, index, value);
    }

    /// <summary>The transpose of the same.</summary>
    public static SparseMatrix Transpose(SparseMatrix matrix, ReadOnlySpan<int> columns, int rows, int[] placeOfRow) =>
        matrix.TransposeOf(columns, rows, placeOfRow, spareEntries: columns.Length);
}
