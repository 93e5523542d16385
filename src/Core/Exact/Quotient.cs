using System.Numerics;

namespace ParallelLp.Core.Exact;

/// <summary>
/// A fraction with a positive denominator that need not be in lowest terms. Reducing a long one costs far more than
/// computing it, and entries of a vector that share a denominator are quick to add. The default is zero.
/// </summary>
internal readonly struct Quotient(BigInteger numerator, BigInteger denominator)
{
    private const int MantissaBits = 53;

    /// <summary>The exponent of the smallest positive double.</summary>
    private const int LeastExponent = -1074;

    public BigInteger Numerator { get; } = numerator;

    public BigInteger Denominator => Numerator.IsZero ? BigInteger.One : denominator;

    public int Sign => Numerator.Sign;

    /// <summary>The logarithm to base 2 of the magnitude, to within 1. The quotient must not be zero.</summary>
    public long Exponent => Numerator.GetBitLength() - Denominator.GetBitLength();

    public static Quotient operator -(Quotient value) => new(-value.Numerator, value.Denominator);

    public Quotient InLowestTerms()
    {
        if (Denominator.IsOne)
            return this;
        var divisor = BigInteger.GreatestCommonDivisor(Numerator, denominator);
        return divisor.IsOne ? this : new Quotient(Numerator / divisor, denominator / divisor);
    }

    /// <summary>This times 2^exponent.</summary>
    public Quotient Shifted(int exponent) =>
        exponent >= 0 ? new(Numerator << exponent, Denominator) : new(Numerator, Denominator << -exponent);

    /// <summary>The nearest double, with ties to even.</summary>
    public double ToDouble()
    {
        if (Numerator.GetBitLength() <= MantissaBits && Denominator.GetBitLength() <= MantissaBits)
            return (double)(long)Numerator / (long)Denominator;

        // The whole part of the shifted quotient has a few bits more than a double keeps, which are then rounded off.
        int exponent = (int)Math.Max(Exponent - MantissaBits - 3, LeastExponent - 2);
        var shifted = Shifted(-exponent);
        var (whole, remainder) = BigInteger.DivRem(BigInteger.Abs(shifted.Numerator), shifted.Denominator);
        int spare = Math.Max((int)whole.GetBitLength() - MantissaBits, LeastExponent - exponent);
        long kept = (long)whole >> spare, rest = (long)whole - (kept << spare), half = 1L << (spare - 1);
        if (rest > half || (rest == half && (!remainder.IsZero || long.IsOddInteger(kept))))
            kept++;
        return Sign * Math.ScaleB(kept, exponent + spare) + 0.0;
    }
}
