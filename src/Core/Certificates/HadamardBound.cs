using System.Numerics;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Certificates;

/// <summary>
/// How long the numbers of a basic solution can be. By Cramer's rule each is a quotient of determinants, once the
/// columns have been scaled to whole numbers, and by Hadamard's inequality a determinant is at most the product of its
/// columns' lengths.
/// </summary>
internal static class HadamardBound
{
    /// <summary>Room for fractions that are not in lowest terms, and for points that are no vertices.</summary>
    private const int Slack = 4, LeastBits = 1 << 15;

    /// <summary>Far more bits than a certificate of the program needs in any numerator or denominator.</summary>
    public static long MostBits(ExactProgram program)
    {
        var matrix = program.Rounded.Matrix;
        var columns = Enumerable.Range(0, program.Columns).Select(column =>
            Bits(Enumerable.Range(matrix.Start[column], matrix.Count(column)).Select(program.Entry)));
        var variables = Enumerable.Range(0, program.Variables);
        long sides = Bits(variables.Where(j => double.IsFinite(program.RoundedLower(j))).Select(program.Lower)
            .Concat(variables.Where(j => double.IsFinite(program.RoundedUpper(j))).Select(program.Upper)));
        long costs = Bits(Enumerable.Range(0, program.Columns).Select(program.Cost).Append(program.Constant));
        long entries = Bits(Enumerable.Range(0, matrix.Nonzeros).Select(program.Entry));
        return LeastBits + Slack * (columns.OrderDescending().Take(program.Rows).Sum() + sides + costs + entries);
    }

    /// <summary>
    /// More than the bits of a vector's length, when it is scaled to whole numbers, and of that scale.
    /// </summary>
    private static long Bits(IEnumerable<Numeral> vector)
    {
        long whole = 0, twos = 0, fives = 0, count = 0;
        foreach (var number in vector)
        {
            long trailing = Math.Max(number.Twos, 0) + 3L * Math.Max(number.Fives, 0);
            whole = Math.Max(whole, number.Mantissa.GetBitLength() + trailing);
            (twos, fives, count) = (Math.Max(twos, -number.Twos), Math.Max(fives, -number.Fives), count + 1);
        }
        return whole + twos + 3 * fives + BitOperations.Log2((ulong)count + 1);
    }
}
