using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The bounds of a row, a column or a multiplier. A missing bound is ±∞.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public bool HasLower => Lower > double.NegativeInfinity;

    public bool HasUpper => Upper < double.PositiveInfinity;

    public bool IsFree => !HasLower && !HasUpper;

    public bool IsPoint => Lower == Upper;

    /// <summary>The signs that a multiplier of these bounds may have.</summary>
    public Interval Multipliers =>
        new(HasUpper ? double.NegativeInfinity : 0, HasLower ? double.PositiveInfinity : 0);

    /// <summary>The steps that never meet one of these bounds, however often they are taken.</summary>
    public Interval Directions => new(HasLower ? 0 : Lower, HasUpper ? 0 : Upper);

    /// <summary>The finite bound that is nearer to zero, or zero if there is none.</summary>
    public double SmallerBound => IsFree ? 0 : Math.Abs(Lower) <= Math.Abs(Upper) ? Lower : Upper;

    public static Interval Free => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Point(double value) => new(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval left, Interval right) =>
        new(Tolerances.Sum(left.Lower, right.Lower), Tolerances.Sum(left.Upper, right.Upper));

    public static Interval operator -(Interval left, Interval right) => left + new Interval(-right.Upper, -right.Lower);

    /// <summary>The factor must not be zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator *(double factor, Interval bounds)
    {
        // Signs of entries are hard to predict, so this does not branch on them.
        double first = factor * bounds.Lower, second = factor * bounds.Upper;
        return new(Extremes.Smaller(first, second), Extremes.Larger(first, second));
    }

    public static Interval operator /(Interval bounds, double divisor) => divisor > 0
        ? new(bounds.Lower / divisor, bounds.Upper / divisor)
        : new(bounds.Upper / divisor, bounds.Lower / divisor);

    /// <summary>The bound that is met by moving in a direction: up if it is positive, and else down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Toward(double direction) => direction > 0 ? Upper : Lower;

    public double Clamp(double value) => value < Lower ? Lower : value > Upper ? Upper : value;

    /// <summary>Whether the other lies inside, to within rounding.</summary>
    public bool Contains(Interval other) =>
        (other.Lower >= Lower || Tolerances.AreEqual(Lower, other.Lower))
        && (other.Upper <= Upper || Tolerances.AreEqual(Upper, other.Upper));

    /// <summary>
    /// The part of this interval that is in the other, or else the end that is nearest to it. An end that would move
    /// only by rounding stays, and ends that differ only by rounding meet.
    /// </summary>
    public Interval NarrowedTo(Interval other)
    {
        double lower = Tolerances.AreEqual(Lower, other.Lower) ? Lower : Clamp(other.Lower);
        double upper = Tolerances.AreEqual(Upper, other.Upper) ? Upper : Clamp(other.Upper);
        return Tolerances.AreEqual(lower, upper) ? Point(upper == Upper ? upper : lower) : new(lower, upper);
    }

    /// <summary>Whether the two are further apart than rounding in terms of the given size can explain.</summary>
    public bool Contradicts(Interval other, double size) =>
        Tolerances.IsViolation(Lower - other.Upper, size + Math.Abs(Lower))
        || Tolerances.IsViolation(other.Lower - Upper, size + Math.Abs(Upper));
}
