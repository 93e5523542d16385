using System.Buffers;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// Where a name or a label ends in an LP file. Either may have an index in square or round brackets, as in x[1,2] or
/// x(06:00), which holds any sign but no blank.
/// </summary>
internal static class LpNames
{
    /// <summary>Brackets that nest deeper are no index, which keeps the search for a closing one short.</summary>
    private const int DeepestIndex = 8;

    private static readonly SearchValues<byte> NameEnders = SearchValues.Create(" \t\v\f+-*^<>=:\\[]("u8);
    private static readonly SearchValues<byte> LabelEnders = SearchValues.Create(" \t\v\f<>=:\\[("u8);

    /// <summary>The name that starts the text, if one does.</summary>
    public static ReadOnlySpan<byte> At(ReadOnlySpan<byte> text)
    {
        if (text is [] or [>= (byte)'0' and <= (byte)'9' or (byte)'.' or (byte)',' or (byte)';' or (byte)'/', ..])
            return [];
        for (int length = 0; ;)
        {
            int ender = text[length..].IndexOfAny(NameEnders);
            if (ender < 0)
                return text;
            length += ender;
            int index = length > 0 ? IndexLength(text[length..]) : 0;
            if (index == 0 && text[length] != '(')
                return text[..length];
            length += Math.Max(index, 1);
        }
    }

    /// <summary>The word before a colon, or nothing. A colon within an index does not count.</summary>
    public static ReadOnlySpan<byte> LabelAt(ReadOnlySpan<byte> text)
    {
        for (int length = 0; ; length += Math.Max(IndexLength(text[length..]), 1))
        {
            int ender = text[length..].IndexOfAny(LabelEnders);
            if (ender < 0)
                return [];
            length += ender;
            if (text[length] is not ((byte)'[' or (byte)'('))
                return text[length..].TrimStart(" \t"u8) is [(byte)':', ..] ? text[..length] : [];
        }
    }

    /// <summary>Whether a name reads as arithmetic on other variables, as abs(x-y) and max(x,y) do.</summary>
    public static bool LooksLikeFunction(ReadOnlySpan<byte> name) =>
        name.IndexOf((byte)'(') is > 0 and <= 4 and int stem && name[^1] == ')'
        && char.IsAsciiLetter((char)name[stem + 1])
        && FileText.Decode(name[..stem]).ToLowerInvariant() is "abs" or "max" or "min" or "sqrt" or "exp" or "log";

    /// <summary>The length of the index that starts the text, with its brackets, or 0.</summary>
    private static int IndexLength(ReadOnlySpan<byte> text) => (char)text[0] switch
    {
        '[' => text.IndexOfAny("] \t"u8) is > 0 and int closer && text[closer] == ']' ? closer + 1 : 0,
        '(' => RoundIndexLength(text),
        _ => 0,
    };

    private static int RoundIndexLength(ReadOnlySpan<byte> text)
    {
        for (int place = 0, depth = 0; place < text.Length && depth <= DeepestIndex; place++)
        {
            if (text[place] is <= (byte)' ' or (byte)'\\')
                return 0;
            if (text[place] == '(')
                depth++;
            else if (text[place] == ')' && --depth == 0)
                return place + 1;
        }
        return 0;
    }
}
