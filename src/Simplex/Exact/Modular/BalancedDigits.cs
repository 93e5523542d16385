using System.Numerics;
using System.Runtime.InteropServices;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Whole numbers in base p, least significant digit first, with digits between −p/2 and p/2. A negative number then
/// has finitely many digits too.
/// </summary>
internal static class BalancedDigits
{
    public static long[] Of(BigInteger value, PrimeField field)
    {
        if (value.GetBitLength() < PrimeField.Bits - 1)
            return value.IsZero ? [] : [(long)value];

        var words = new ulong[value.GetBitLength() / 64 + 1];
        BigInteger.Abs(value).TryWriteBytes(MemoryMarshal.AsBytes(words.AsSpan()), out _, isUnsigned: true);
        List<long> digits = [];
        long carry = 0;
        for (int length = words.Length; length > 0 || carry != 0;)
        {
            long digit = (long)Divide(words.AsSpan(0, length), field.Prime) + carry;
            carry = digit > (long)field.Prime / 2 ? 1 : 0;
            digits.Add(value.Sign * (digit - carry * (long)field.Prime));
            while (length > 0 && words[length - 1] == 0)
                length--;
        }
        return [.. digits];
    }

    /// <summary>The number that has these digits, by Horner's rule. The digits are overwritten.</summary>
    public static BigInteger ToInteger(Span<long> digits, PrimeField field)
    {
        digits = digits[..(digits.LastIndexOfAnyExcept(0) + 1)];
        if (digits.Length <= 1)
            return digits.IsEmpty ? 0 : digits[0];

        // The magnitude's digits are first made to lie between 0 and p.
        long sign = Math.Sign(digits[^1]), borrow = 0;
        foreach (ref long digit in digits)
        {
            long signed = sign * digit + borrow;
            (digit, borrow) = ((long)field.FromBalanced(signed), signed >> 63);
        }

        // The words take the places of the digits that have been used.
        digits.Reverse();
        var words = MemoryMarshal.Cast<long, ulong>(digits);
        int length = 0;
        for (int next = 0; next < words.Length; next++)
        {
            if (MultiplyAdd(words[..length], field.Prime, words[next]) is not 0 and var carry)
                words[length++] = carry;
        }
        var magnitude = new BigInteger(MemoryMarshal.AsBytes(words[..length]), isUnsigned: true);
        return sign < 0 ? -magnitude : magnitude;
    }

    /// <summary>Returns what does not fit in the words.</summary>
    private static ulong MultiplyAdd(Span<ulong> words, ulong factor, ulong carry)
    {
        foreach (ref ulong word in words)
        {
            ulong high = Math.BigMul(word, factor, out ulong low);
            word = low += carry;
            carry = high + (low < carry ? 1UL : 0UL);
        }
        return carry;
    }

    /// <summary>
    /// Divides in place by p = 2⁵² − c, and returns the remainder. Each step divides by 2⁵² instead, which leaves c
    /// times the quotient over, and so little that two more such steps finish it.
    /// </summary>
    private static ulong Divide(Span<ulong> words, ulong prime)
    {
        const int Bits = PrimeField.Bits;
        const ulong Mask = (1UL << Bits) - 1;
        ulong excess = (1UL << Bits) - prime, remainder = 0;
        for (int k = words.Length - 1; k >= 0; k--)
        {
            ulong quotient = (remainder << (64 - Bits)) | (words[k] >> Bits);
            ulong high = Math.BigMul(quotient, excess, out ulong low), more = (high << (64 - Bits)) | (low >> Bits);
            (quotient, remainder) = (quotient + more, (words[k] & Mask) + (low & Mask) + more * excess);
            more = remainder >> Bits;
            (quotient, remainder) = (quotient + more, (remainder & Mask) + more * excess);
            if (remainder >= prime)
                (quotient, remainder) = (quotient + 1, remainder - prime);
            words[k] = quotient;
        }
        return remainder;
    }
}
