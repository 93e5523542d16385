using System.Globalization;

namespace ParallelLp.Core.Strings;

/// <summary>
/// Formats a double byte for byte as the runtime does, several times faster. With x = m·2ᵉ and 2ᵉ = s·10ᵏ for some s in
/// [1, 10), the decimals that read back as x lie within s/2 of m·s, in units of 10ᵏ. If that interval holds a multiple
/// of ten, it is the shortest of them, and else the nearest whole number is (as in Giulietti's Schubfach). Whatever is
/// too close to call in 64 fractional bits, or has a rare exponent, is left to the runtime.
/// </summary>
internal static class ShortestDecimal
{
    /// <summary>The room that a number needs.</summary>
    public const int Longest = 32;

    private const int Exponents = 400, FractionBits = 52, Bias = 1075, ScalePoint = 120;

    /// <summary>Far more than the error of a fraction, in units of 2⁻⁶⁴.</summary>
    private const ulong Doubt = 1 << 16;

    /// <summary>
    /// The runtime writes an exponent for a number of more digits before its point, or a smaller exponent.
    /// </summary>
    private const int PlainDigits = 15, LeastPlainExponent = -4;

    /// <summary>For e = 0, −1, −2 and so on: s with 120 bits after its point, and k.</summary>
    private static readonly (UInt128 Scale, int Power)[] Scales = MakeScales();

    /// <summary>Writes the format "R", and returns its length.</summary>
    public static int Write(double number, Span<byte> room) =>
        TryWriteWhole(number, room, out int length) || TryWrite(number, room, int.MaxValue, (byte)'E', out length)
            ? length
            : ByRuntime(number, room, "R");

    /// <summary>Writes the format "g10", and returns its length.</summary>
    public static int WriteTenDigits(double number, Span<byte> room) =>
        TryWriteWhole(number, room, out int length) || TryWrite(number, room, 10, (byte)'e', out length)
            ? length
            : ByRuntime(number, room, "g10");

    private static int ByRuntime(double number, Span<byte> room, string format)
    {
        number.TryFormat(room, out int length, format, CultureInfo.InvariantCulture);
        return length;
    }

    private static bool TryWriteWhole(double number, Span<byte> room, out int length)
    {
        length = 0;
        return BitConverter.DoubleToInt64Bits(number) == BitConverter.DoubleToInt64Bits((int)number)
            && ((int)number).TryFormat(room, out length, default, CultureInfo.InvariantCulture);
    }

    private static bool TryWrite(double number, Span<byte> room, int mostDigits, byte letter, out int length)
    {
        length = 0;
        if (!TryShorten(number, out ulong whole, out int power))
            return false;
        Span<byte> digits = stackalloc byte[Longest];
        whole.TryFormat(digits, out int count, default, CultureInfo.InvariantCulture);
        int exponent = power + count - 1;
        digits = digits[..count].TrimEnd((byte)'0');
        if (digits.Length > mostDigits && !TryRound(ref digits, mostDigits))
            return false;
        if (number < 0)
            room[length++] = (byte)'-';
        if (exponent >= Math.Min(mostDigits, PlainDigits))
            return false;
        length += exponent < LeastPlainExponent
            ? Scientific(digits, exponent, letter, room[length..])
            : Plain(digits, exponent, room[length..]);
        return true;
    }

    /// <summary>
    /// Finds the shortest decimal, perhaps with zeros after it, as a whole number times a power of ten.
    /// </summary>
    private static bool TryShorten(double number, out ulong whole, out int power)
    {
        (whole, power) = (0, 0);
        ulong bits = BitConverter.DoubleToUInt64Bits(number), fraction = bits & ((1UL << FractionBits) - 1);
        int place = Bias - (int)(bits >> FractionBits & 0x7FF);

        // Below a power of two, the doubles are closer together than above it.
        if ((uint)place >= Exponents || fraction == 0)
            return false;
        (var scale, power) = Scales[place];
        ulong mantissa = fraction | 1UL << FractionBits;
        var middle = (Math.BigMul(mantissa, (ulong)(scale >> 64)) << (128 - ScalePoint))
            + (Math.BigMul(mantissa, (ulong)scale) >> (ScalePoint - 64));
        var half = scale >> (ScalePoint - 64 + 1);
        UInt128 low = middle - half, high = middle + half, nearest = middle + (1UL << 63);
        if (IsNearlyWhole(low) || IsNearlyWhole(high) || IsNearlyWhole(nearest))
            return false;
        ulong tens = (ulong)(high >> 64) / 10 * 10;
        whole = tens > (ulong)(low >> 64) ? tens : (ulong)(nearest >> 64);
        return true;
    }

    private static bool IsNearlyWhole(UInt128 fixedPoint) => (ulong)fixedPoint + Doubt < 2 * Doubt;

    /// <summary>The shortest decimal rounds as the double does, unless it is itself a tie.</summary>
    private static bool TryRound(scoped ref Span<byte> digits, int kept)
    {
        if (digits[kept..] is [(byte)'5'])
            return false;
        bool roundsUp = digits[kept] >= '5';
        digits = digits[..kept].TrimEnd(roundsUp ? (byte)'9' : (byte)'0');
        if (roundsUp && !digits.IsEmpty)
            digits[^1]++;
        return !digits.IsEmpty;
    }

    private static int Plain(ReadOnlySpan<byte> digits, int exponent, Span<byte> room)
    {
        int before = exponent + 1;
        "0.00000000000000"u8.CopyTo(room);
        if (before <= 0)
        {
            digits.CopyTo(room[(2 - before)..]);
            return 2 - before + digits.Length;
        }
        room[1] = (byte)'0';
        digits.CopyTo(room);
        if (digits.Length <= before)
            return before;
        room[before] = (byte)'.';
        digits[before..].CopyTo(room[(before + 1)..]);
        return digits.Length + 1;
    }

    /// <summary>The exponent is negative.</summary>
    private static int Scientific(ReadOnlySpan<byte> digits, int exponent, byte letter, Span<byte> room)
    {
        int length = Plain(digits, 0, room);
        (room[length], room[length + 1], room[length + 2]) = (letter, (byte)'-', (byte)'0');
        length += exponent > -10 ? 3 : 2;
        (-exponent).TryFormat(room[length..], out int count, default, CultureInfo.InvariantCulture);
        return length + count;
    }

    private static (UInt128, int)[] MakeScales()
    {
        var one = UInt128.One << ScalePoint;
        var scales = new (UInt128 Scale, int Power)[Exponents];
        scales[0] = (one, 0);
        for (int place = 1; place < Exponents; place++)
        {
            var (scale, power) = scales[place - 1];
            scales[place] = scale >= 2 * one ? (scale >> 1, power) : (5 * scale, power - 1);
        }
        return scales;
    }
}
