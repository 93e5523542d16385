namespace ParallelLp.Reporting.Text;

/// <summary>Keeps a model's text from steering a terminal or breaking a line.</summary>
internal static class Printable
{
    /// <summary>The text with '?' for each control character, line separator and change of writing direction.</summary>
    public static string Text(string text)
    {
        char[]? safe = null;
        for (int k = 0; k < text.Length; k++)
        {
            if (Steers(text[k]))
                (safe ??= text.ToCharArray())[k] = '?';
        }
        return safe is null ? text : new string(safe);
    }

    private static bool Steers(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
