using System.Globalization;
using System.Numerics;

namespace ParallelLp.Core.Exact;

/// <summary>
/// A number of a model, without rounding: Mantissa·2^Twos·5^Fives. Every decimal and every double has this form, and so
/// do their sums and products, which therefore need no greatest common divisor. The default is zero.
/// </summary>
internal readonly struct Numeral(BigInteger mantissa, int twos = 0, int fives = 0)
{
    /// <summary>A double with a decimal form of up to this many digits was most likely typed as that decimal.</summary>
    public const int ShortDigits = 12;

    /// <summary>
    /// Any decimal of up to this many digits can be recovered from the nearest double of normal size.
    /// </summary>
    public const int RecoverableDigits = 15;

    private const int MantissaBits = 53;

    private static readonly BigInteger[] PowersOfFive =
        [.. Enumerable.Range(0, 64).Select(exponent => BigInteger.Pow(5, exponent))];

    public static Numeral One => new(1);

    public BigInteger Mantissa { get; } = mantissa;

    public int Twos { get; } = twos;

    public int Fives { get; } = fives;

    public int Sign => Mantissa.Sign;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>The value of a finite double.</summary>
    public static Numeral OfDouble(double value)
    {
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - (MantissaBits - 1);
        long bits = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(bits);
        return new Numeral(bits >> zeros, exponent + zeros);
    }

    /// <summary>
    /// The decimal of up to so many digits that rounds to a finite double, or else the double itself.
    /// </summary>
    public static Numeral OfDecimal(double value, int mostDigits) =>
        TryDecimal(value, mostDigits, out long digits, out int exponent)
            ? new Numeral(digits, exponent, exponent)
            : OfDouble(value);

    /// <summary>
    /// Finds the decimal digits·10^exponent that rounds to a finite double, if there is one of up to so many digits,
    /// which may be 15 at most.
    /// </summary>
    public static bool TryDecimal(double value, int mostDigits, out long digits, out int exponent)
    {
        double size = Math.Abs(value), limit = PowersOfTen[mostDigits];
        (digits, exponent) = ((long)value, 0);
        if (size < limit && digits == value)
            return true;

        // 1233/4096 is just below log₁₀ 2, so this many places give the digits wanted, or one more.
        int places = mostDigits - 1 - (Math.ILogB(size) * 1233 >> 12);
        if (places >= 1 && places < PowersOfTen.Length)
        {
            if (size * PowersOfTen[places] >= limit)
                places--;
            (digits, exponent) = ((long)Math.Round(value * PowersOfTen[places]), -places);

            // Both operands are exact, so the quotient is the double nearest to the decimal.
            if (digits / PowersOfTen[places] != value)
                return false;
        }
        else
        {
            string text = value.ToString($"E{mostDigits - 1}", CultureInfo.InvariantCulture);
            if (double.Parse(text, CultureInfo.InvariantCulture) != value)
                return false;
            string[] parts = text.Replace(".", "", StringComparison.Ordinal).Split('E');
            digits = long.Parse(parts[0], CultureInfo.InvariantCulture);
            exponent = int.Parse(parts[1], CultureInfo.InvariantCulture) - (mostDigits - 1);
        }
        while (digits % 10_000 == 0)
            (digits, exponent) = (digits / 10_000, exponent + 4);
        while (digits % 10 == 0)
            (digits, exponent) = (digits / 10, exponent + 1);
        return true;
    }

    public static Numeral operator -(Numeral value) => new(-value.Mantissa, value.Twos, value.Fives);

    public static Numeral operator +(Numeral first, Numeral second)
    {
        if (first.Sign == 0 || second.Sign == 0)
            return first.Sign == 0 ? second : first;
        int twos = Math.Min(first.Twos, second.Twos), fives = Math.Min(first.Fives, second.Fives);
        return new Numeral(first.InUnits(twos, fives) + second.InUnits(twos, fives), twos, fives);
    }

    public static Numeral operator -(Numeral first, Numeral second) => first + -second;

    public static Numeral operator *(Numeral first, Numeral second) =>
        new(first.Mantissa * second.Mantissa, first.Twos + second.Twos, first.Fives + second.Fives);

    /// <summary>This number as a multiple of 2^unitTwos·5^unitFives. Neither exponent may exceed its own.</summary>
    public BigInteger InUnits(int unitTwos, int unitFives)
    {
        if (Mantissa.IsZero)
            return Mantissa;
        int moreTwos = Twos - unitTwos, moreFives = Fives - unitFives;
        var whole = moreFives == 0 ? Mantissa
            : Mantissa * (moreFives < PowersOfFive.Length ? PowersOfFive[moreFives] : BigInteger.Pow(5, moreFives));
        return moreTwos == 0 ? whole : whole << moreTwos;
    }

    /// <summary>The same number with no factor 2 or 5 in its mantissa.</summary>
    public Numeral Shortest()
    {
        if (Mantissa.IsZero)
            return default;
        int twos = (int)BigInteger.TrailingZeroCount(Mantissa), fives = 0;
        var rest = Mantissa >> twos;
        for (; BigInteger.DivRem(rest, 5) is (var fifth, { IsZero: true }); fives++)
            rest = fifth;
        return new Numeral(rest, Twos + twos, Fives + fives);
    }

    public Quotient ToQuotient()
    {
        if (Mantissa.IsZero)
            return default;
        int twos = Math.Min(Twos, 0), fives = Math.Min(Fives, 0);
        return new Quotient(InUnits(twos, fives), One.InUnits(twos, fives));
    }

    /// <summary>The nearest double.</summary>
    public double ToDouble() => ToQuotient().ToDouble();
}
