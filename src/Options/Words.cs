using System.Globalization;

namespace ParallelLp.Options;

/// <summary>Conversions from the user's words. Each refuses with a <see cref="FormatException"/>.</summary>
internal static class Words
{
    /// <summary>Converts a word, and turns a refusal into a usage fault that names where the word stood.</summary>
    public static T Read<T>(string source, string word, Func<string, T> convert)
    {
        try
        {
            return convert(word);
        }
        catch (FormatException refusal)
        {
            throw new SolverException(FaultKind.Usage, $"{source} cannot be '{word}': {refusal.Message}");
        }
    }

    public static int Integer(string word, int least, int most = int.MaxValue) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
        && value >= least && value <= most
            ? value
            : throw new FormatException($"it must be a whole number from {least} to {most}");

    /// <summary>
    /// A finite number that is <paramref name="allowed"/>, as <paramref name="range"/> says in words.
    /// </summary>
    public static double Number(string word, Func<double, bool> allowed, string range) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) && allowed(value)
            ? value
            : throw new FormatException($"it must be a number {range}");

    public static double Positive(string word) => Number(word, value => value > 0, "above 0");

    public static double NotNegative(string word) => Number(word, value => value >= 0, "of 0 or more");

    public static double Fraction(string word) => Number(word, value => value is > 0 and < 1, "between 0 and 1");

    public static string FileName(string word) =>
        word.Length > 0 && !word.StartsWith("--", StringComparison.Ordinal)
            ? word
            : throw new FormatException("it must name a file");

    /// <summary>
    /// The position of a word among the choices, in any letter case. The usual words for on and off stand for those.
    /// </summary>
    public static int Choice(string word, string[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
            index = Array.IndexOf(choices, OnOrOff(word));
        return index >= 0
            ? index
            : throw new FormatException($"it must be {Either(choices)}{Spelling.Suggestion(word, choices)}");
    }

    public static bool Switch(string word) => Choice(word, ["on", "off"]) == 0;

    private static string? OnOrOff(string word) => word.ToLowerInvariant() switch
    {
        "yes" or "true" or "1" => "on",
        "no" or "false" or "0" => "off",
        _ => null,
    };

    private static string Either(string[] choices) => $"{string.Join(", ", choices[..^1])} or {choices[^1]}";
}
