using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Factors;

/// <summary>Checks a user's symmetric matrix, and splits it into a diagonal and a border.</summary>
internal static class LowerTriangle
{
    public static (MatrixForm Form, double[] Diagonal) Split(
        ReadOnlySpan<int> columnStart, ReadOnlySpan<int> rowIndex, ReadOnlySpan<double> values)
    {
        if (columnStart.IsEmpty || columnStart[0] != 0 || columnStart[^1] != rowIndex.Length)
            throw new ArgumentException($"It must run from 0 to {rowIndex.Length}, the number of entries.", nameof(columnStart));
        if (values.Length != rowIndex.Length)
            throw new ArgumentException($"There are {values.Length} values for {rowIndex.Length} entries.", nameof(values));

        int order = columnStart.Length - 1;
        var diagonal = new double[order];
        List<int> start = [0], index = [];
        List<double> below = [];
        for (int column = 0; column < order; column++)
        {
            if (columnStart[column + 1] < columnStart[column] || columnStart[column + 1] > rowIndex.Length)
                throw new ArgumentException($"Column {column} ends before it starts, or beyond the entries.", nameof(columnStart));
            for (int k = columnStart[column], least = column; k < columnStart[column + 1]; least = rowIndex[k++] + 1)
            {
                if (rowIndex[k] < least || rowIndex[k] >= order)
                    throw new ArgumentException($"Entry {k} of column {column} has row {rowIndex[k]}, outside {least} to {order - 1}.", nameof(rowIndex));
                if (!double.IsFinite(values[k]))
                    throw new ArgumentException($"Entry {k} of column {column} is not a finite number.", nameof(values));
                if (rowIndex[k] == column)
                {
                    diagonal[column] = values[k];
                    continue;
                }
                index.Add(rowIndex[k]);
                below.Add(values[k]);
            }
            start.Add(index.Count);
        }

        var border = new SparseMatrix(order, [.. start], [.. index], [.. below]);
        return (new MatrixForm(SparseMatrix.Zero(order, 0), border, [.. Enumerable.Repeat<sbyte>(1, order)]), diagonal);
    }
}
