using System.Numerics;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Simplex.Exact.Doubt;

/// <summary>
/// Measures how much of an answer rests on the last digits of a minimisation's numbers. To first order, changing an
/// entry a changes the objective by y·x times as much, where y is its row's dual and x its column's value.
/// </summary>
internal static class LastDigits
{
    /// <summary>The relative error of a number that a few operations in doubles have computed.</summary>
    private const double LastBits = 4e-15;

    /// <summary>A double with this many zero bits at its end did not get them by rounding.</summary>
    private const int TellingZeros = 12;

    /// <summary>A number with up to this many digits has no late digit that a modeller might have rounded.</summary>
    private const int PlainDigits = 6;

    /// <summary>A dual is huge if it prices an entry at this many times the largest cost.</summary>
    private const double HugeDual = 1e3;

    /// <summary>
    /// Whether the last bits of the computed numbers can part two optima by so much. If each is optimal for its own
    /// choice of those bits, then by weak duality they differ by at most what the bits are worth at the values of one
    /// and the duals of the other.
    /// </summary>
    public static bool ExplainDifference(LinearProgram program, Point first, Point second, double difference)
    {
        double Worth(double[] value, double[] dual) => CostWorth(program, value) + BoundWorth(program, value, dual)
            + RowWorths(program, value, dual, IsComputed, withSides: true).Sum();
        return difference <= LastBits * (Worth(first.Value, second.Dual) + Worth(second.Value, first.Dual));
    }

    /// <summary>Whether they can make all of the gain along a ray, which an optimum's duals would rule out.</summary>
    public static bool ExplainGain(LinearProgram program, Point optimum, double[] ray)
    {
        var gain = default(DoubleDouble);
        for (int j = 0; j < ray.Length; j++)
            gain.AddProduct(-program.Cost[j], ray[j]);
        double worth =
            RowWorths(program, ray, optimum.Dual, IsComputed, withSides: false).Sum() + CostWorth(program, ray);
        return worth > 0 && gain.Value <= LastBits * worth;
    }

    /// <summary>
    /// Whether multipliers are a Farkas certificate but for the last bits of computed entries in their rows.
    /// </summary>
    public static bool CanCompleteFarkas(LinearProgram program, double[] ray)
    {
        var columns = program.Matrix;
        return Enumerable.Range(0, program.Columns).All(j => IsLastBits(
                columns.Indices(j), columns.Values(j), ray, program.Lower[j], program.Upper[j], isPrice: true))
            && ray.Where((y, row) => y != 0 && HasComputed(columns.Transposed.Values(row))).Any();
    }

    /// <summary>Whether a direction is a ray but for the last bits of computed entries in its columns.</summary>
    public static bool CanCompleteRay(LinearProgram program, double[] ray)
    {
        var rows = program.Matrix.Transposed;
        return Enumerable.Range(0, program.Rows).All(i => IsLastBits(
                rows.Indices(i), rows.Values(i), ray, program.RowLower[i], program.RowUpper[i], isPrice: false))
            && ray.Where((step, j) => step != 0 && HasComputed(program.Matrix.Values(j))).Any();
    }

    /// <summary>
    /// A weight for each row whose numbers, from their seventh digit on, are worth a tenth of the objective or more.
    /// Null if there is no such row, and if no dual is huge: a goal that is met to the cent costs nothing, and is
    /// sound.
    /// </summary>
    public static double[]? DecisiveRows(LinearProgram program, Point point)
    {
        double size = 1 + program.Cost.Zip(point.Value, (cost, value) => Math.Abs(cost * value)).Sum();
        double[] worths = RowWorths(program, point.Value, point.Dual, HasLateDigits, withSides: true);
        if (!Array.Exists(worths, worth => worth > VertexDoubt.IllConditioned * size) || !HasHugeDuals(program, point))
            return null;

        // The rows that those are played off against have duals as huge, whatever their numbers are.
        return Array.ConvertAll(
            RowWorths(program, point.Value, point.Dual, _ => true, withSides: true),
            worth => worth > VertexDoubt.IllConditioned * size ? worth : 0);
    }

    public static bool HasComputed(LinearProgram program) => Array.Exists<double[]>(
        [program.Matrix.Value, program.Cost, program.Lower, program.Upper, program.RowLower, program.RowUpper],
        numbers => HasComputed(numbers));

    /// <summary>
    /// Whether some entry times its row's dual is far above every cost, and so cancels against others.
    /// </summary>
    private static bool HasHugeDuals(LinearProgram program, Point point)
    {
        var (matrix, huge) = (program.Matrix, HugeDual * program.Cost.Append(0).Max(Math.Abs));
        return Enumerable.Range(0, matrix.Nonzeros)
            .Any(k => Math.Abs(matrix.Value[k] * point.Dual[matrix.Index[k]]) > huge);
    }

    /// <summary>Whether a number fills its double. Whole numbers and short decimals have no last bits.</summary>
    private static bool IsComputed(double number) => double.IsFinite(number) && !double.IsInteger(number)
        && BitOperations.TrailingZeroCount(BitConverter.DoubleToInt64Bits(number)) < TellingZeros
        && !Numeral.TryDecimal(number, Numeral.ShortDigits, out _, out _);

    private static bool HasLateDigits(double number) =>
        double.IsFinite(number) && !double.IsInteger(number) && !Numeral.TryDecimal(number, PlainDigits, out _, out _);

    private static bool HasComputed(ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            if (IsComputed(number))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Whether a line's product with a ray is allowed by its bounds, or is within the rounding of its terms.
    /// </summary>
    private static bool IsLastBits(
        ReadOnlySpan<int> indices, ReadOnlySpan<double> entries, double[] ray, double lower, double upper, bool isPrice)
    {
        var (sum, terms) = (default(DoubleDouble), 0.0);
        for (int k = 0; k < indices.Length; k++)
        {
            sum.AddProduct(entries[k], ray[indices[k]]);
            terms += Math.Abs(entries[k] * ray[indices[k]]);
        }

        // A price needs a bound to press on, and a step must meet none.
        return double.IsFinite(sum.Value > 0 ? upper : lower) == isPrice || Math.Abs(sum.Value) <= LastBits * terms;
    }

    /// <summary>For each row, |y| times the magnitudes of those of its terms whose numbers count.</summary>
    private static double[] RowWorths(
        LinearProgram program, double[] value, double[] dual, Func<double, bool> counts, bool withSides)
    {
        var (matrix, worths) = (program.Matrix, new double[program.Rows]);
        for (int j = 0; j < program.Columns; j++)
        {
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1] && value[j] != 0; k++)
            {
                if (dual[matrix.Index[k]] != 0 && counts(matrix.Value[k]))
                    worths[matrix.Index[k]] += Math.Abs(dual[matrix.Index[k]] * matrix.Value[k] * value[j]);
            }
        }
        for (int i = 0; i < program.Rows && withSides; i++)
        {
            double side = dual[i] > 0 ? program.RowLower[i] : program.RowUpper[i];
            if (dual[i] != 0 && double.IsFinite(side) && counts(side))
                worths[i] += Math.Abs(dual[i] * side);
        }
        return worths;
    }

    private static double CostWorth(LinearProgram program, double[] value) =>
        program.Cost.Zip(value, (cost, x) => x != 0 && IsComputed(cost) ? Math.Abs(cost * x) : 0).Sum();

    private static double BoundWorth(LinearProgram program, double[] value, double[] dual) => value
        .Select((x, j) => (x == program.Lower[j] || x == program.Upper[j]) && IsComputed(x)
            ? Math.Abs(x * (program.Cost[j] - program.Matrix.Dot(j, dual)))
            : 0)
        .Sum();
}
