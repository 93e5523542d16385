namespace ParallelLp.Options;

/// <summary>Finds the word that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int ShortestAbbreviation = 3;
    private const int LettersPerSlip = 3;

    /// <summary>A question to append to a message, or nothing if no known word is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } meant ? $"; did you mean '{meant}'?" : "";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string letters = Letters(typed);
        string? nearest = null;
        int fewest = Math.Max(1, letters.Length / LettersPerSlip) + 1;
        foreach (string word in known)
        {
            int slips = Slips(letters, Letters(word));
            if (slips < fewest)
                (nearest, fewest) = (word, slips);
        }
        return nearest;
    }

    private static string Letters(string word) => word.TrimStart('-').ToLowerInvariant();

    private static int Slips(string typed, string word)
    {
        bool abbreviates = typed.Length >= ShortestAbbreviation && word.StartsWith(typed, StringComparison.Ordinal);
        if (abbreviates)
            return typed.Length == word.Length ? 0 : 1;
        return typed.Length > 2 * word.Length ? int.MaxValue : Distance(typed, word);
    }

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int change = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(change, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
