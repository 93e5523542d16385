using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Tests.Support;

/// <summary>Small programs, written out in full.</summary>
internal static class DenseLp
{
    public const double Inf = double.PositiveInfinity;

    /// <summary>Minimise cost·x with rowLower ≤ rows·x ≤ rowUpper. Unless bounds are given, x ≥ 0.</summary>
    public static LinearProgram Of(
        double[] cost,
        double[][] rows,
        double[] rowLower,
        double[] rowUpper,
        double[]? lower = null,
        double[]? upper = null,
        double constant = 0) => new(
            Matrix(rows, cost.Length),
            cost,
            constant,
            lower ?? new double[cost.Length],
            upper ?? [.. cost.Select(_ => Inf)],
            rowLower,
            rowUpper);

    public static SparseMatrix Matrix(double[][] rows, int columns) => FromRows(
        [.. rows.Select(row => row.Index().Where(entry => entry.Item != 0).ToDictionary())], columns);

    /// <summary>The matrix whose rows map columns to entries. Zeros are left out.</summary>
    public static SparseMatrix FromRows(IReadOnlyList<Dictionary<int, double>> rows, int columns)
    {
        List<int> start = [0], index = [];
        List<double> value = [];
        foreach (var row in rows)
        {
            foreach (var (column, entry) in row.Where(pair => pair.Value != 0).OrderBy(pair => pair.Key))
            {
                index.Add(column);
                value.Add(entry);
            }
            start.Add(index.Count);
        }
        return new SparseMatrix(columns, [.. start], [.. index], [.. value]).Transposed;
    }
}
