using System.Buffers;
using System.Text;
using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Lp;

internal enum LpSection
{
    None,
    Minimize,
    Maximize,
    Constraints,

    /// <summary>Lazy constraints or user cuts, which are rows like any other here.</summary>
    MoreConstraints,
    Bounds,
    Integers,
    Binaries,
    Semicontinuous,
    OrderedSets,

    /// <summary>A section that only a mixed-integer or nonlinear solver can use.</summary>
    Unsupported,
    End,
}

/// <summary>The words that open the sections of an LP file, in any letter case.</summary>
internal static class LpKeywords
{
    private const int Longest = 12;

    private static readonly string[] UsualHeadings =
        ["Subject To", "Bounds", "General", "Generals", "Integer", "Integers", "Binary", "Binaries", "End"];

    /// <summary>The section whose heading starts the text, and the length of that heading.</summary>
    public static (LpSection Section, int Length) At(ReadOnlySpan<byte> text)
    {
        var first = LpNames.At(text);
        var (section, second) = Opening(first);
        if (second is null)
            return (section, first.Length);
        var after = text[first.Length..].TrimStart(" \t-"u8);
        if (!Ascii.EqualsIgnoreCase(LpNames.At(after), second))
            return (section, first.Length);
        var both = second switch
        {
            "to" or "that" => LpSection.Constraints,
            "continuous" => LpSection.Semicontinuous,
            "constraints" or "cuts" when section == LpSection.None => LpSection.MoreConstraints,
            _ => LpSection.Unsupported,
        };
        return (both, text.Length - after.Length + second.Length);
    }

    /// <summary>The heading that one slip of the hand would turn into this text, if there is one.</summary>
    public static string? MeantBy(ReadOnlySpan<byte> text)
    {
        Span<byte> lowered = stackalloc byte[Longest];
        if (Ascii.ToLower(text, lowered, out int length) != OperationStatus.Done)
            return null;
        foreach (string heading in UsualHeadings)
        {
            if (Misspelling.AreOneSlipApart(lowered[..length], Encoding.ASCII.GetBytes(heading.ToLowerInvariant())))
                return heading;
        }
        return null;
    }

    /// <summary>Whether some reader would take the name for a part of the grammar.</summary>
    public static bool IsReserved(ReadOnlySpan<byte> name) =>
        MayOpenHeading(name) || IsFree(name) || SpellsNumber(name) || LooksLikeExponent(name);

    public static bool MayOpenHeading(ReadOnlySpan<byte> name) => Opening(name) != (LpSection.None, null);

    public static bool IsFree(ReadOnlySpan<byte> name) => Ascii.EqualsIgnoreCase(name, "free"u8);

    /// <summary>Whether the word is how a program prints a number that is not finite.</summary>
    public static bool SpellsNumber(ReadOnlySpan<byte> word) =>
        Numbers.IsInfinity(word) || Ascii.EqualsIgnoreCase(word, "nan"u8);

    /// <summary>CPLEX reserves an e that stands alone, or before a digit or another e.</summary>
    private static bool LooksLikeExponent(ReadOnlySpan<byte> name) => name is [(byte)'e' or (byte)'E', .. var rest]
        && rest is [] or [>= (byte)'0' and <= (byte)'9' or (byte)'e' or (byte)'E', ..];

    /// <summary>What a word means alone, and the word that may follow it in a longer heading.</summary>
    private static (LpSection Alone, string? Second) Opening(ReadOnlySpan<byte> word) =>
        Keyword.Upper(word, stackalloc char[Longest]) switch
        {
            "MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM" => (LpSection.Minimize, null),
            "MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM" => (LpSection.Maximize, null),
            "ST" or "ST." or "S.T." or "S.T" => (LpSection.Constraints, null),
            "SUBJECT" or "SUBJ" => (LpSection.None, "to"),
            "SUCH" => (LpSection.None, "that"),
            "BOUND" or "BOUNDS" => (LpSection.Bounds, null),
            "GENERAL" => (LpSection.Integers, "constraints"),
            "GEN" or "GENERALS" or "INT" or "INTEGER" or "INTEGERS" => (LpSection.Integers, null),
            "BIN" or "BINARY" or "BINARIES" => (LpSection.Binaries, null),
            "SEMI" or "SEMIS" => (LpSection.Semicontinuous, "continuous"),
            "SOS" or "SOS1" or "SOS2" => (LpSection.OrderedSets, null),
            "LAZY" => (LpSection.None, "constraints"),
            "USER" => (LpSection.None, "cuts"),
            "PWL" or "PWLOBJ" => (LpSection.Unsupported, null),
            "END" => (LpSection.End, null),
            _ => (LpSection.None, null),
        };
}
