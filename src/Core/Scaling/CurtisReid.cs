using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;

namespace ParallelLp.Core.Scaling;

/// <summary>
/// Finds exponents r and c that minimise Σ (log₂|aᵢⱼ| + rᵢ + cⱼ)² over the entries of a matrix. The best cⱼ is minus
/// the mean of its column's terms, which leaves a semidefinite system in r for conjugate gradients. The minimum does
/// not depend on the units in which the rows and columns were written. Each vector has an array for each part of the
/// program, and all copies of a line hold the same number.
/// </summary>
internal sealed class CurtisReid
{
    private const int MostSteps = 30;

    /// <summary>The search ends when a step takes less than this from the mean squared term.</summary>
    private const double LeastGain = 0.01;

    private readonly IProgramParts parts;
    private readonly int[][] rowCount;
    private readonly int[][] columnCount;

    private CurtisReid(IProgramParts parts)
    {
        this.parts = parts;
        (rowCount, columnCount) = (parts.Map(part => RowCounts(Matrix(part))), parts.Map(ColumnCounts));
        parts.CombineRows(rowCount, (sum, term) => sum + term);
        parts.CombineColumns(columnCount, (sum, term) => sum + term);
    }

    /// <summary>The factors, all powers of two, by which to multiply each part's rows and columns.</summary>
    public static (double[][] Row, double[][] Column) Factors(IProgramParts parts)
    {
        var method = new CurtisReid(parts);
        var logSums = parts.Map(method.LogSums);
        parts.CombineColumns(logSums, Add);
        var residual = parts.Map(part => method.FirstResidual(part, logSums[part]));
        parts.CombineRows(residual, Add);

        var column = parts.Map(part => new double[logSums[part].Length]);
        var exponent = method.RowExponents(residual, column);
        var row = parts.Map(part => Array.ConvertAll(exponent[part], Math.Round));
        method.SumByColumns(row, column);
        method.ForEach(part =>
        {
            var (factor, logSum, count) = (column[part], logSums[part], method.columnCount[part]);
            for (int j = 0; j < factor.Length; j++)
                factor[j] = PowerOfTwo.Nearest(-Mean(logSum[j], count[j]) - Mean(factor[j], count[j]));
            foreach (ref double power in row[part].AsSpan())
                power = PowerOfTwo.Nearest(power);
        });
        return (row, column);
    }

    private static double Add(double sum, double term) => sum + term;

    private static double Mean(double sum, int count) => sum / Math.Max(count, 1);

    private static int[] RowCounts(SparseMatrix matrix)
    {
        var counts = new int[matrix.Rows];
        foreach (int row in matrix.Index.AsSpan(0, matrix.Nonzeros))
            counts[row]++;
        return counts;
    }

    private SparseMatrix Matrix(int part) => parts.Parts[part].Program.Matrix;

    private void ForEach(Action<int> work) => parts.Map(part =>
    {
        work(part);
        return true;
    });

    private double Sum(Func<int, double> ofPart) => parts.Combine(parts.Map(ofPart), Add);

    private int[] ColumnCounts(int part)
    {
        var matrix = Matrix(part);
        var counts = new int[matrix.Columns];
        for (int j = 0; j < counts.Length; j++)
            counts[j] = matrix.Count(j);
        return counts;
    }

    private double[] LogSums(int part)
    {
        var matrix = Matrix(part);
        var sums = new double[matrix.Columns];
        for (int j = 0; j < sums.Length; j++)
        {
            foreach (double entry in matrix.Values(j))
                sums[j] += PowerOfTwo.Log(entry);
        }
        return sums;
    }

    private double[] FirstResidual(int part, double[] logSums)
    {
        var (matrix, counts) = (Matrix(part), columnCount[part]);
        var residual = new double[matrix.Rows];
        for (int j = 0; j < logSums.Length; j++)
        {
            var rows = matrix.Indices(j);
            var values = matrix.Values(j);
            double mean = Mean(logSums[j], counts[j]);
            for (int k = 0; k < rows.Length; k++)
                residual[rows[k]] = residual[rows[k]] - PowerOfTwo.Log(values[k]) + mean;
        }
        return residual;
    }

    private double[][] RowExponents(double[][] residual, double[][] columnSums)
    {
        double[][] OverRows() => parts.Map(part => new double[residual[part].Length]);
        var (exponent, search, image) = (OverRows(), OverRows(), OverRows());
        double nonzeros = Sum(part => Matrix(part).Nonzeros), previous = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double size = Sum(part => Size(part, residual[part]));
            if (size <= 1e-9 * nonzeros)
                break;

            ForEach(part => Turn(part, search[part], size / previous, residual[part]));
            SumByColumns(search, columnSums);
            ForEach(part => Multiply(part, search[part], columnSums[part], image[part]));
            parts.CombineRows(image, Add);
            double curvature = Sum(part => Dot(part, search[part], image[part]));
            if (!(curvature > 0))
                break;

            double length = size / curvature;
            ForEach(part =>
            {
                AddMultiple(exponent[part], length, search[part]);
                AddMultiple(residual[part], -length, image[part]);
            });
            if (length * size < LeastGain * nonzeros)
                break;
            previous = size;
        }
        return exponent;
    }

    /// <summary>The residual's product with itself under the preconditioner, which is the rows' counts.</summary>
    private double Size(int part, double[] residual)
    {
        var (counts, size) = (rowCount[part], 0.0);
        for (int i = 0, rows = parts.Parts[part].Rows; i < rows; i++)
            size += Mean(residual[i] * residual[i], counts[i]);
        return size;
    }

    private void Turn(int part, double[] search, double kept, double[] residual)
    {
        var counts = rowCount[part];
        for (int i = 0; i < search.Length; i++)
            search[i] = Mean(residual[i], counts[i]) + kept * search[i];
    }

    /// <summary>Adds up a vector over the rows in which each column has entries.</summary>
    private void SumByColumns(double[][] overRows, double[][] sums)
    {
        ForEach(part =>
        {
            var (matrix, vector, own) = (Matrix(part), overRows[part], sums[part]);
            for (int j = 0; j < own.Length; j++)
            {
                double sum = 0;
                foreach (int row in matrix.Indices(j))
                    sum += vector[row];
                own[j] = sum;
            }
        });
        parts.CombineColumns(sums, Add);
    }

    /// <summary>A part's share of the system's product with a vector. The diagonal is not repeated in copies.</summary>
    private void Multiply(int part, double[] vector, double[] columnSums, double[] image)
    {
        var (matrix, rows, columns) = (Matrix(part), rowCount[part], columnCount[part]);
        for (int i = 0, own = parts.Parts[part].Rows; i < image.Length; i++)
            image[i] = i < own ? rows[i] * vector[i] : 0;
        for (int j = 0; j < columnSums.Length; j++)
        {
            double mean = Mean(columnSums[j], columns[j]);
            foreach (int row in matrix.Indices(j))
                image[row] -= mean;
        }
    }

    private double Dot(int part, double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0, rows = parts.Parts[part].Rows; i < rows; i++)
            sum += left[i] * right[i];
        return sum;
    }

    private static void AddMultiple(double[] vector, double factor, double[] term)
    {
        for (int i = 0; i < vector.Length; i++)
            vector[i] += factor * term[i];
    }
}
