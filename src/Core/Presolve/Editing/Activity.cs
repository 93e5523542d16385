using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The range of a row's activity over the bounds of its columns.</summary>
internal struct Activity
{
    public Extreme Least;
    public Extreme Greatest;

    /// <summary>
    /// The size of the terms that have moved into the row's sides, and have left their rounding there.
    /// </summary>
    public double Settled;

    /// <summary>Adds the range of a term if <paramref name="sign"/> is 1, and takes it away if it is −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Interval term, int sign)
    {
        Least.Count(term.Lower, sign);
        Greatest.Count(term.Upper, sign);
    }

    /// <summary>The range of all the terms but one.</summary>
    public readonly Interval Without(Interval term) => new(
        Least.Without(term.Lower, double.NegativeInfinity), Greatest.Without(term.Upper, double.PositiveInfinity));

    /// <summary>How far the least activity is above a side: 0 within rounding, and −∞ if there is no least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double LeastAbove(double side) =>
        Least.IsFinite ? Excess(Least, side) : double.NegativeInfinity;

    /// <summary>How far the greatest activity is below a side, in the same way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double GreatestBelow(double side) =>
        Greatest.IsFinite ? -Excess(Greatest, side) : double.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Excess(in Extreme extreme, double side)
    {
        double excess = extreme.Sum - side;
        return Math.Abs(excess) < Tolerances.Rounding * (extreme.Size + Settled) ? 0 : excess;
    }
}
