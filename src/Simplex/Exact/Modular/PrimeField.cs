using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Arithmetic modulo a prime p just below 2⁵², by Montgomery's method: a product also divides by R = 2⁶⁴, which takes
/// two multiplications in place of a division. So a factor that stands for a is stored as a·R. The prime leaves 24
/// spare bits in a 128-bit sum of products, and a whole dot product needs only one reduction.
/// </summary>
internal readonly struct PrimeField
{
    public const int Bits = 52;

    /// <summary>1/p modulo 2¹²⁸.</summary>
    private readonly UInt128 reciprocal;

    private readonly ulong rSquared;

    private PrimeField(ulong prime)
    {
        // Newton's iteration doubles the correct bits, of which an odd number starts with three.
        (Prime, reciprocal) = (prime, prime);
        for (int bits = 3; bits < 128; bits *= 2)
            reciprocal *= 2 - prime * reciprocal;
        One = (ulong)((UInt128.One << 64) % prime);
        rSquared = (ulong)((UInt128)One * One % prime);
    }

    /// <summary>A matrix is taken to be singular only if all of these divide its determinant.</summary>
    public static PrimeField[] All { get; } = [new((1UL << Bits) - 47), new((1UL << Bits) - 143)];

    public ulong Prime { get; }

    /// <summary>R modulo p, which stands for 1.</summary>
    public ulong One { get; }

    /// <summary>The factor that stands for a whole number.</summary>
    public ulong Encode(BigInteger value)
    {
        long rest = (value.GetBitLength() < 64 ? (long)value : (long)(value % Prime)) % (long)Prime;
        return Multiply(FromBalanced(rest), rSquared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong first, ulong second) => Subtract(first + second, Prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong first, ulong second) => FromBalanced((long)(first - second));

    /// <summary>first·second/R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong first, ulong second) => Reduce(Math.BigMul(first, second, out ulong low), low);

    /// <summary>(high·2⁶⁴ + low)/R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(ulong high, ulong low) =>
        Subtract(high < Prime ? high : high % Prime, Math.BigMul(low * (ulong)reciprocal, Prime, out _));

    /// <summary>value/R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Reduce(Int128 value)
    {
        long high = (long)(value >> 64);
        return Reduce(FromBalanced(Math.Abs(high) < (long)Prime ? high : high % (long)Prime), (ulong)value);
    }

    /// <summary>The dot product of two dense vectors, divided by R.</summary>
    public ulong Dot(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        ulong high = 0, low = 0;
        second = second[..first.Length];
        for (int k = 0; k < first.Length; k++)
            AddProduct(first[k], second[k], ref high, ref low);
        return Reduce(high, low);
    }

    /// <summary>The dot product of a sparse vector and a dense one, divided by R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Dot(ReadOnlySpan<(int Index, ulong Value)> sparse, ulong[] dense)
    {
        ulong high = 0, low = 0;
        foreach (var (index, value) in sparse)
            AddProduct(value, dense[index], ref high, ref low);
        return Reduce(high, low);
    }

    /// <summary>The factor that undoes a factor that is not zero, by Euclid's extended algorithm.</summary>
    public ulong Invert(ulong factor)
    {
        var (larger, smaller, before, cofactor) = ((long)Prime, Balanced(Reduce(0, factor)), 0L, 1L);
        while (Math.Abs(smaller) != 1)
        {
            var (quotient, remainder) = Math.DivRem(larger, smaller);
            (larger, smaller, before, cofactor) = (smaller, remainder, cofactor, before - quotient * cofactor);
        }
        return Multiply(FromBalanced(smaller * cofactor), rSquared);
    }

    public ulong Power(ulong factor, int exponent)
    {
        ulong power = One;
        for (; exponent > 0; exponent >>= 1, factor = Multiply(factor, factor))
        {
            if (int.IsOddInteger(exponent))
                power = Multiply(power, factor);
        }
        return power;
    }

    /// <summary>The number between −p/2 and p/2 that has a residue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Balanced(ulong residue) => (long)residue - ((long)Prime & ((long)(Prime / 2 - residue) >> 63));

    /// <summary>The residue of a number between −p and p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong FromBalanced(long value) => (ulong)(value + ((long)Prime & (value >> 63)));

    /// <summary>Divides a multiple of p by p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 DivideExactly(Int128 multiple) => multiple * (Int128)reciprocal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(ulong first, ulong second, ref ulong high, ref ulong low)
    {
        high += Math.BigMul(first, second, out ulong part);
        low += part;
        high += low < part ? 1UL : 0UL;
    }
}
