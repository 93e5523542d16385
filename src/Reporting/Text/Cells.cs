using System.Globalization;

namespace ParallelLp.Reporting.Text;

/// <summary>Writes padded cells without making a string for each, for tables with millions of lines.</summary>
internal static class Cells
{
    private const int LongestNumber = 32;

    public static void WriteRight(this TextWriter text, ReadOnlySpan<char> cell, int width)
    {
        Pad(text, width - cell.Length);
        text.Write(cell);
    }

    public static void WriteNumber(this TextWriter text, double number, string format, int width = 0)
    {
        if (double.IsInfinity(number))
        {
            text.WriteRight(number > 0 ? "inf" : "-inf", width);
            return;
        }
        Span<char> digits = stackalloc char[LongestNumber];
        // Adding zero turns −0 into 0.
        (number + 0.0).TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
        text.WriteRight(digits[..length], width);
    }

    private static void Pad(TextWriter text, int count)
    {
        for (int k = 0; k < count; k++)
            text.Write(' ');
    }
}
