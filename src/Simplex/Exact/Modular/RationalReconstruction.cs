using System.Numerics;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Recovers a fraction n/d from its residue, by Euclid's extended algorithm. Once the modulus is much larger than n·d,
/// the fraction shows as a very large quotient (Monagan), so no bound on n or d is needed. Lehmer's method takes most
/// steps on the leading words alone.
/// </summary>
internal static class RationalReconstruction
{
    /// <summary>A quotient of this many bits is no accident. No step of Lehmer's can pass over one.</summary>
    private const int TellingBits = 40;

    private const int LeadingBits = 62;

    /// <summary>The fraction's denominator, or null if the modulus is still too small to show it.</summary>
    public static BigInteger? Denominator(BigInteger residue, BigInteger modulus, WorkMeter meter)
    {
        var (larger, smaller) = (modulus, BigInteger.Abs(residue) % modulus);
        var (before, cofactor) = (BigInteger.Zero, BigInteger.One);
        while (larger.GetBitLength() - smaller.GetBitLength() < TellingBits)
        {
            if (smaller.IsZero)
                return null;
            int shift = (int)Math.Max(larger.GetBitLength() - LeadingBits, 0);
            var (a, b, c, d) = LeadingSteps((long)(larger >> shift), (long)(smaller >> shift));
            if (b != 0)
            {
                (larger, smaller) = (a * larger + b * smaller, c * larger + d * smaller);
                (before, cofactor) = (a * before + b * cofactor, c * before + d * cofactor);
            }
            else
            {
                var (quotient, remainder) = BigInteger.DivRem(larger, smaller);
                (larger, smaller, before, cofactor) = (smaller, remainder, cofactor, before - quotient * cofactor);
            }
            meter.Add(500 + modulus.GetBitLength() / 4);
            meter.Check();
        }
        return BigInteger.Abs(cofactor);
    }

    /// <summary>
    /// The matrix of the steps whose quotients the leading words determine (Knuth's Algorithm 4.5.2L).
    /// </summary>
    private static (long A, long B, long C, long D) LeadingSteps(long larger, long smaller)
    {
        long a = 1, b = 0, c = 0, d = 1;
        while (smaller + c > 0 && smaller + d > 0)
        {
            long quotient = (larger + a) / (smaller + c);
            if (quotient != (larger + b) / (smaller + d))
                break;
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (larger, smaller) = (smaller, larger - quotient * smaller);
        }
        return (a, b, c, d);
    }
}
