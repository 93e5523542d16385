using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;

namespace ParallelLp.Core.Scaling;

/// <summary>
/// Powers of two that bring a program's numbers near 1. The scaled matrix is Row·A·Column, the scaled variables are
/// x / Column, and the scaled objective is Objective times the original.
/// </summary>
internal sealed record Scales(double[] Row, double[] Column, double Objective)
{
    public static Scales None(LinearProgram program) => new(Ones(program.Rows), Ones(program.Columns), 1);

    /// <summary>Curtis-Reid factors for the matrix. What they leave free makes typical bounds and costs 1.</summary>
    public static Scales Of(LinearProgram program) => Of(new WholeProgram(program))[0];

    /// <summary>The same for a program in parts: each part's scales, on which all copies of a line agree.</summary>
    public static Scales[] Of(IProgramParts parts)
    {
        var column = CurtisReid.Factors(parts).Column;
        var row = Equilibrate(parts, column);
        GeometricMean MeanOf(Func<int, GeometricMean> ofPart) => parts.Combine(parts.Map(ofPart), GeometricMean.Join);
        var sides = MeanOf(part => Sides(parts.Parts[part], row[part]));
        double unit = (sides.IsEmpty ? MeanOf(part => Bounds(parts.Parts[part], column[part])) : sides).Value;
        var costs = MeanOf(part =>
        {
            foreach (ref double factor in row[part].AsSpan())
                factor /= unit;
            foreach (ref double factor in column[part].AsSpan())
                factor *= unit;
            return Costs(parts.Parts[part], column[part]);
        });
        return [.. row.Zip(column, (ofRows, ofColumns) => new Scales(ofRows, ofColumns, 1 / costs.Value))];
    }

    /// <summary>
    /// Balancing logarithms can leave a few entries far above 1. This brings each row's largest near 1.
    /// </summary>
    private static double[][] Equilibrate(IProgramParts parts, double[][] column)
    {
        var largest = parts.Map(part => LargestInRows(parts.Parts[part].Program.Matrix, column[part]));
        parts.CombineRows(largest, Extremes.Larger);
        return parts.Map(part => Array.ConvertAll(
            largest[part], entry => entry > 0 ? PowerOfTwo.Nearest(-PowerOfTwo.Log(entry)) : 1));
    }

    private static double[] LargestInRows(SparseMatrix matrix, double[] column)
    {
        var largest = new double[matrix.Rows];
        for (int j = 0; j < column.Length; j++)
        {
            var rows = matrix.Indices(j);
            var entries = matrix.Values(j);
            for (int k = 0; k < rows.Length; k++)
                largest[rows[k]] = Extremes.Larger(largest[rows[k]], Math.Abs(entries[k]) * column[j]);
        }
        return largest;
    }

    private static GeometricMean Sides(ProgramPart part, double[] row)
    {
        var (program, sides) = (part.Program, default(GeometricMean));
        for (int i = 0; i < part.Rows; i++)
            sides.Add(NearerToZero(program.RowLower[i], program.RowUpper[i]) * row[i]);
        return sides;
    }

    private static GeometricMean Bounds(ProgramPart part, double[] column)
    {
        var (program, bounds) = (part.Program, default(GeometricMean));
        for (int j = 0; j < part.Columns; j++)
            bounds.Add(NearerToZero(program.Lower[j], program.Upper[j]) / column[j]);
        return bounds;
    }

    private static GeometricMean Costs(ProgramPart part, double[] column)
    {
        var costs = default(GeometricMean);
        for (int j = 0; j < part.Columns; j++)
            costs.Add(part.Program.Cost[j] * column[j]);
        return costs;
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

        public static GeometricMean Join(GeometricMean one, GeometricMean other) =>
            one.IsEmpty ? other : other.IsEmpty ? one : new()
            {
                sum = one.sum + other.sum,
                largest = Math.Max(one.largest, other.largest),
                count = one.count + other.count,
            };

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
