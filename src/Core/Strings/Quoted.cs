using System.Globalization;
using System.Text;

namespace ParallelLp.Core.Strings;

/// <summary>
/// Text from a file as it appears in a message: in quotes, short, and with invisible characters spelt out.
/// </summary>
internal static class Quoted
{
    private const int Longest = 60;

    public static string Of(ReadOnlySpan<byte> text) => Of(FileText.Decode(text));

    public static string Of(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (char character in text.AsSpan(0, Math.Min(text.Length, Longest)))
        {
            if (IsInvisible(character))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            else
                quoted.Append(character);
        }
        return quoted.Append(text.Length > Longest ? "...'" : "'").ToString();
    }

    private static bool IsInvisible(char character) =>
        character != ' ' && (char.IsControl(character) || char.IsWhiteSpace(character)
            || char.GetUnicodeCategory(character) == UnicodeCategory.Format);
}
