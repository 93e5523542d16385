using System.Globalization;
using System.Numerics;
using System.Text;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Text;

/// <summary>
/// Reads decimal numbers, correctly rounded and in any locale. When the digits are at most 2⁵³ and the power of ten
/// is at most 10²², both are exact doubles, and one multiplication or division rounds correctly (Clinger).
/// </summary>
internal static class Numbers
{
    /// <summary>Enough to write any double in full.</summary>
    public const int MostExactDigits = 2000;

    private const int DigitsThatFit = 19;
    private const ulong LargestExactInteger = 1UL << 53;
    private const int LargestExponent = 100_000;

    private static ReadOnlySpan<double> ExactPowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>Reads a whole word: a signed number, whose exponent may be Fortran's D, or an infinity.</summary>
    public static bool TryParse(ReadOnlySpan<byte> word, out double value)
    {
        bool negative = word is [(byte)'-', ..];
        if (negative || word is [(byte)'+', ..])
            word = word[1..];
        int length = Scan(word, fortran: true, out value);
        if (length == 0 && IsInfinity(word))
            (length, value) = (word.Length, double.PositiveInfinity);
        if (negative)
            value = 0 - value;
        return length > 0 && length == word.Length;
    }

    public static bool IsInfinity(ReadOnlySpan<byte> word) =>
        Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);

    /// <summary>Why <see cref="TryParse"/> refused a word.</summary>
    public static string Objection(ReadOnlySpan<byte> word) => word.Contains((byte)',')
        ? $"{Quoted.Of(word)} is not a number: write a point before the decimals, and no commas"
        : $"{Quoted.Of(word)} is not a number";

    /// <summary>
    /// Reads the unsigned number that starts the text, and returns its length, or 0 if there is none.
    /// </summary>
    public static int Scan(ReadOnlySpan<byte> text, bool fortran, out double value)
    {
        ulong digits = 0;
        int length = 0;
        for (uint digit; (uint)length < (uint)text.Length && (digit = (uint)(text[length] - '0')) <= 9; length++)
            digits = digits * 10 + digit;
        int count = length, exponent = 0;
        if ((uint)length < (uint)text.Length && text[length] == '.')
        {
            length++;
            for (uint digit; (uint)length < (uint)text.Length && (digit = (uint)(text[length] - '0')) <= 9; length++)
                digits = digits * 10 + digit;
            exponent = count + 1 - length;
            count = length - 1;
        }
        value = 0;
        if (count == 0)
            return 0;
        if (length < text.Length)
            length += ScanExponent(text[length..], fortran, ref exponent);

        if (count > DigitsThatFit || digits > LargestExactInteger || Math.Abs(exponent) >= ExactPowersOfTen.Length)
            value = ParseInFull(text[..length]);
        else if (exponent < 0)
            value = (long)digits / ExactPowersOfTen[-exponent];
        else
            value = (long)digits * ExactPowersOfTen[exponent];
        return length;
    }

    /// <summary>
    /// The exact value of a finite number that <see cref="TryParse"/> accepts. It is null if the number is so long, or
    /// its exponent so large, that no model can mean it.
    /// </summary>
    public static Numeral? ParseExactly(ReadOnlySpan<byte> word)
    {
        int letter = word.IndexOfAny("eEdD"u8), exponent = 0;
        if (letter >= 0)
            ScanExponent(word[letter..], fortran: true, ref exponent);
        var mantissa = letter < 0 ? word : word[..letter];
        if (mantissa.Length > MostExactDigits)
            return null;
        if (mantissa.IndexOf((byte)'.') is >= 0 and int point)
            exponent -= mantissa.Length - point - 1;
        string text = Encoding.ASCII.GetString(mantissa).Replace(".", "", StringComparison.Ordinal);
        var digits = BigInteger.Parse(text, CultureInfo.InvariantCulture);
        return digits.IsZero ? default(Numeral)
            : Math.Abs(exponent) <= MostExactDigits ? new Numeral(digits, exponent, exponent)
            : null;
    }

    private static int ScanExponent(ReadOnlySpan<byte> text, bool fortran, ref int exponent)
    {
        int letter = text[0] | 0x20;
        if (letter != 'e' && !(fortran && letter == 'd'))
            return 0;
        int first = text is [_, (byte)'+' or (byte)'-', ..] ? 2 : 1;
        int length = first, written = 0;
        for (; length < text.Length && char.IsAsciiDigit((char)text[length]); length++)
            written = Math.Min(written * 10 + (text[length] - '0'), LargestExponent);
        if (length == first)
            return 0;
        exponent += text[1] == '-' ? -written : written;
        return length;
    }

    private static double ParseInFull(ReadOnlySpan<byte> number)
    {
        int letter = number.IndexOfAny((byte)'d', (byte)'D');
        if (letter >= 0)
            number = (byte[])[.. number[..letter], (byte)'e', .. number[(letter + 1)..]];
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.Parse(number, Style, CultureInfo.InvariantCulture);
    }
}
