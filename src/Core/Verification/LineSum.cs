using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Verification;

/// <summary>The product of a row or a column with a vector, and the same sum over magnitudes.</summary>
internal struct LineSum
{
    private DoubleDouble sum;

    public readonly double Value => sum.Value;

    public double Terms { readonly get; private set; }

    public static LineSum[] OfRows(SparseMatrix matrix, ReadOnlySpan<double> value)
    {
        var sums = new LineSum[matrix.Rows];
        for (int j = 0; j < value.Length; j++)
        {
            if (value[j] == 0)
                continue;
            var rows = matrix.Indices(j);
            var entries = matrix.Values(j);
            for (int k = 0; k < rows.Length; k++)
                sums[rows[k]].Add(entries[k], value[j]);
        }
        return sums;
    }

    public static LineSum[] OfColumns(SparseMatrix matrix, ReadOnlySpan<double> dual)
    {
        var sums = GC.AllocateUninitializedArray<LineSum>(matrix.Columns);
        for (int j = 0; j < sums.Length; j++)
            sums[j] = OfColumn(matrix, j, dual);
        return sums;
    }

    public static LineSum OfColumn(SparseMatrix matrix, int column, ReadOnlySpan<double> dual)
    {
        var rows = matrix.Indices(column);
        var entries = matrix.Values(column);
        var sum = default(LineSum);
        for (int k = 0; k < rows.Length; k++)
            sum.Add(entries[k], dual[rows[k]]);
        return sum;
    }

    public static LineSum Combine(LineSum first, LineSum second)
    {
        first.sum.AddProduct(1, second.sum);
        first.Terms += second.Terms;
        return first;
    }

    public static (double[] Values, double[] Terms) Rounded(LineSum[] sums)
    {
        var (values, terms) = (new double[sums.Length], new double[sums.Length]);
        for (int k = 0; k < sums.Length; k++)
            (values[k], terms[k]) = (sums[k].Value, sums[k].Terms);
        return (values, terms);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double entry, double factor)
    {
        sum.AddProduct(entry, factor);
        Terms += Math.Abs(entry * factor);
    }
}
