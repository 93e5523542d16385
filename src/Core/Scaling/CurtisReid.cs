using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Scaling;

/// <summary>
/// Finds exponents r and c that minimise Σ (log₂|aᵢⱼ| + rᵢ + cⱼ)² over the entries of a matrix. The best cⱼ is minus
/// the mean of its column's terms, which leaves a semidefinite system in r for conjugate gradients. The minimum does
/// not depend on the units in which the rows and columns were written.
/// </summary>
internal static class CurtisReid
{
    private const int MostSteps = 30;

    /// <summary>The search ends when a step takes less than this from the mean squared term.</summary>
    private const double LeastGain = 0.01;

    /// <summary>The factors, all powers of two, by which to multiply the rows and the columns.</summary>
    public static (double[] Row, double[] Column) Factors(SparseMatrix matrix)
    {
        var columnMean = new double[matrix.Columns];
        var rowCount = new double[matrix.Rows];
        var residual = new double[matrix.Rows];
        for (int j = 0; j < matrix.Columns; j++)
        {
            var rows = matrix.Indices(j);
            var values = matrix.Values(j);
            double sum = 0;
            for (int k = 0; k < rows.Length; k++)
            {
                double log = PowerOfTwo.Log(values[k]);
                sum += log;
                residual[rows[k]] -= log;
                rowCount[rows[k]]++;
            }
            columnMean[j] = sum / Math.Max(rows.Length, 1);
            if (sum != 0)
                Spread(columnMean[j], rows, residual);
        }

        var rowFactor = Array.ConvertAll(RowExponents(matrix, rowCount, residual), Math.Round);
        var columnFactor = new double[matrix.Columns];
        for (int j = 0; j < matrix.Columns; j++)
            columnFactor[j] = PowerOfTwo.Nearest(-columnMean[j] - Mean(rowFactor, matrix.Indices(j)));
        return (Array.ConvertAll(rowFactor, PowerOfTwo.Nearest), columnFactor);
    }

    private static double[] RowExponents(SparseMatrix matrix, double[] rowCount, double[] residual)
    {
        var exponent = new double[matrix.Rows];
        var search = new double[matrix.Rows];
        var image = new double[matrix.Rows];
        double previous = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double size = 0;
            for (int i = 0; i < residual.Length; i++)
                size += residual[i] * residual[i] / Math.Max(rowCount[i], 1);
            if (size <= 1e-9 * matrix.Nonzeros)
                break;

            for (int i = 0; i < search.Length; i++)
            {
                search[i] = residual[i] / Math.Max(rowCount[i], 1) + size / previous * search[i];
                image[i] = rowCount[i] * search[i];
            }
            for (int j = 0; j < matrix.Columns; j++)
                Spread(-Mean(search, matrix.Indices(j)), matrix.Indices(j), image);

            double curvature = 0;
            for (int i = 0; i < search.Length; i++)
                curvature += search[i] * image[i];
            if (!(curvature > 0))
                break;

            double length = size / curvature;
            for (int i = 0; i < search.Length; i++)
            {
                exponent[i] += length * search[i];
                residual[i] -= length * image[i];
            }
            if (length * size < LeastGain * matrix.Nonzeros)
                break;
            previous = size;
        }
        return exponent;
    }

    private static double Mean(double[] vector, ReadOnlySpan<int> rows)
    {
        double sum = 0;
        foreach (int row in rows)
            sum += vector[row];
        return sum / Math.Max(rows.Length, 1);
    }

    private static void Spread(double amount, ReadOnlySpan<int> rows, double[] vector)
    {
        foreach (int row in rows)
            vector[row] += amount;
    }
}
