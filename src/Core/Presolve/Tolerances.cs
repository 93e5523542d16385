using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve;

/// <summary>
/// What presolve takes for rounding. Reductions are judged against their own terms, so scaling a row or a column does
/// not change them.
/// </summary>
internal static class Tolerances
{
    /// <summary>Two numbers are equal if they differ by less than this share of the terms that made them.</summary>
    public const double Rounding = 1e-11;

    /// <summary>A violation below this share of 1 + its terms is blamed on the data, and is no contradiction.</summary>
    public const double Violation = 1e-7;

    /// <summary>A cost below this does not make a program unbounded.</summary>
    public const double NegligibleCost = 1e-9;

    /// <summary>The sum, or exactly zero if the terms cancel to within rounding. One term may be infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(double first, double second)
    {
        double sum = first + second;
        return Math.Abs(sum) < Rounding * Math.Abs(first) ? 0 : sum;
    }

    public static bool AreEqual(double first, double second) => Sum(first, -second) == 0;

    public static bool IsViolation(double excess, double size) => excess > Violation * (1 + size);
}
