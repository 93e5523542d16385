using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Scaling;

/// <summary>
/// Powers of two that bring a program's numbers near 1. The scaled matrix is Row·A·Column, the scaled variables are
/// x / Column, and the scaled objective is Objective times the original.
/// </summary>
internal sealed record Scales(double[] Row, double[] Column, double Objective)
{
    public static Scales None(LinearProgram program) => new(Ones(program.Rows), Ones(program.Columns), 1);

    /// <summary>Curtis-Reid factors for the matrix. What they leave free makes typical bounds and costs 1.</summary>
    public static Scales Of(LinearProgram program)
    {
        var (row, column) = CurtisReid.Factors(program.Matrix);
        Equilibrate(program.Matrix, row, column);
        var sides = default(GeometricMean);
        for (int i = 0; i < row.Length; i++)
            sides.Add(NearerToZero(program.RowLower[i], program.RowUpper[i]) * row[i]);
        if (sides.IsEmpty)
        {
            for (int j = 0; j < column.Length; j++)
                sides.Add(NearerToZero(program.Lower[j], program.Upper[j]) / column[j]);
        }

        double unit = sides.Value;
        var costs = default(GeometricMean);
        for (int i = 0; i < row.Length; i++)
            row[i] /= unit;
        for (int j = 0; j < column.Length; j++)
        {
            column[j] *= unit;
            costs.Add(program.Cost[j] * column[j]);
        }
        return new Scales(row, column, 1 / costs.Value);
    }

    /// <summary>
    /// Balancing logarithms can leave a few entries far above 1. This brings each row's largest near 1.
    /// </summary>
    private static void Equilibrate(SparseMatrix matrix, double[] row, double[] column)
    {
        var largest = new double[row.Length];
        for (int j = 0; j < column.Length; j++)
        {
            var rows = matrix.Indices(j);
            var entries = matrix.Values(j);
            for (int k = 0; k < rows.Length; k++)
                largest[rows[k]] = Extremes.Larger(largest[rows[k]], Math.Abs(entries[k]) * column[j]);
        }
        for (int i = 0; i < row.Length; i++)
            row[i] = largest[i] > 0 ? PowerOfTwo.Nearest(-PowerOfTwo.Log(largest[i])) : 1;
    }

    /// <summary>The magnitude of the nonzero bound that is nearer to zero.</summary>
    private static double NearerToZero(double lower, double upper) =>
        lower == 0 || upper == 0 ? upper - lower : Math.Min(Math.Abs(lower), Math.Abs(upper));

    private static double[] Ones(int length)
    {
        var ones = new double[length];
        Array.Fill(ones, 1);
        return ones;
    }

    /// <summary>
    /// The mean of the magnitudes that are neither zero nor infinite, weighted toward the large ones.
    /// </summary>
    private struct GeometricMean
    {
        /// <summary>
        /// Numbers this many binary places below the largest are taken for rounding left over from zero.
        /// </summary>
        private const double Spread = 24;

        private double sum;
        private double largest;
        private int count;

        public readonly bool IsEmpty => count == 0;

        public readonly double Value => IsEmpty ? 1 : PowerOfTwo.Nearest(Math.Max(sum / count, largest - Spread));

        public void Add(double value)
        {
            if (value == 0 || !double.IsFinite(value))
                return;
            double log = PowerOfTwo.Log(value);
            largest = count++ == 0 ? log : Math.Max(largest, log);
            sum += log;
        }
    }
}
