using System.Buffers;
using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Lp;

internal enum Comparison
{
    None,
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>
/// The words and signs of an LP file. Each method first passes over blanks, comments and line ends.
/// A span that it returns is valid until the next call.
/// </summary>
internal sealed class LpScanner(LineReader lines, ReadContext context)
{
    private static readonly SearchValues<byte> NameEnders = SearchValues.Create(" \t\v\f+-*^<>=:\\[]"u8);
    private static readonly SearchValues<byte> LabelEnders = SearchValues.Create(" \t\v\f<>=:\\"u8);

    private int position;
    private int firstOnLine = -1;
    private bool ended;

    public bool AtEnd => Rest.IsEmpty;

    public bool AtLineStart => !AtEnd && position == firstOnLine;

    /// <summary>The line from the next word or sign on. It is empty only at the end of the file.</summary>
    public ReadOnlySpan<byte> Rest
    {
        get
        {
            while (!ended)
            {
                var line = lines.Line;
                while (position < line.Length && line[position] <= ' ')
                    position++;
                if (position < line.Length && line[position] != '\\')
                    return line[position..];
                NextLine();
            }
            return [];
        }
    }

    /// <summary>The name that starts the text, if one does. It may have an index in brackets, as in x[1,2].</summary>
    public static ReadOnlySpan<byte> NameAt(ReadOnlySpan<byte> text)
    {
        if (text is [] or [>= (byte)'0' and <= (byte)'9' or (byte)'.' or (byte)',' or (byte)';' or (byte)'/', ..])
            return [];
        for (int length = 0; ; length++)
        {
            int ender = text[length..].IndexOfAny(NameEnders);
            if (ender < 0)
                return text;
            length += ender;
            int closer = length > 0 && text[length] == '[' ? text[length..].IndexOfAny("] \t"u8) : -1;
            if (closer < 0 || text[length + closer] != ']')
                return text[..length];
            length += closer;
        }
    }

    public ReadOnlySpan<byte> PeekName() => NameAt(Rest);

    public void Skip(int length) => position += length;

    public bool Take(char sign)
    {
        bool found = Rest is [var first, ..] && first == sign;
        position += found ? 1 : 0;
        return found;
    }

    /// <summary>The product of any signs here: 1 or −1, or 0 if there are none.</summary>
    public int TakeSigns()
    {
        int product = 0;
        while (Rest is [(byte)'+' or (byte)'-', ..] rest)
        {
            product = (product == 0 ? 1 : product) * (rest[0] == '-' ? -1 : 1);
            position++;
        }
        return product;
    }

    /// <summary>Takes an unsigned number or an infinity.</summary>
    public bool TakeNumber(out double value)
    {
        var rest = Rest;
        int length = Numbers.Scan(rest, fortran: false, out value);
        if (length > 0 && rest[length..] is [(byte)',' or (byte)'.', ..])
            throw context.Error(Numbers.Objection(WordAt(rest)));
        if (rest is [(byte)'i' or (byte)'I', ..] && NameAt(rest) is var name && Numbers.IsInfinity(name))
            (length, value) = (name.Length, double.PositiveInfinity);
        position += length;
        return length > 0;
    }

    public double TakeSignedNumber(string expectation)
    {
        int sign = TakeSigns();
        return TakeNumber(out double value) ? sign < 0 ? 0 - value : value : throw Expected(expectation);
    }

    public Comparison TakeComparison()
    {
        var (comparison, length) = Rest switch
        {
            [(byte)'<', (byte)'=', ..] or [(byte)'=', (byte)'<', ..] => (Comparison.AtMost, 2),
            [(byte)'>', (byte)'=', ..] or [(byte)'=', (byte)'>', ..] => (Comparison.AtLeast, 2),
            [(byte)'=', (byte)'=', ..] => (Comparison.Equal, 2),
            [(byte)'<', ..] => (Comparison.AtMost, 1),
            [(byte)'>', ..] => (Comparison.AtLeast, 1),
            [(byte)'=', ..] => (Comparison.Equal, 1),
            _ => (Comparison.None, 0),
        };
        position += length;
        return comparison;
    }

    /// <summary>The word before a colon, or nothing.</summary>
    public ReadOnlySpan<byte> PeekLabel()
    {
        var rest = Rest;
        int length = rest.IndexOfAny(LabelEnders);
        return length > 0 && rest[length..].TrimStart(" \t"u8) is [(byte)':', ..] ? rest[..length] : [];
    }

    public void SkipLabel() => Skip(Rest.IndexOf((byte)':') + 1);

    /// <summary>The error for whatever stands here, when it is not what the grammar wants.</summary>
    public SolverException Expected(string expectation) => Rest switch
    {
        [] => context.Error("the file ends before End, so it may have been cut short"),
        [(byte)'[' or (byte)'^' or (byte)'*', ..] => context.NotLinear("quadratic terms"),
        [(byte)'-', (byte)'>', ..] or [(byte)'<', (byte)'-', (byte)'>', ..] =>
            context.NotLinear("indicator constraints"),
        var rest => context.Error($"expected {expectation}, but found {Quoted.Of(WordAt(rest))}"),
    };

    private static ReadOnlySpan<byte> WordAt(ReadOnlySpan<byte> text) =>
        text.IndexOfAny(" \t"u8) is > 0 and var length ? text[..length] : text;

    private void NextLine()
    {
        ended = !lines.MoveNext();
        if (ended)
            return;
        var line = lines.Line;
        position = firstOnLine = line.IndexOfAnyExceptInRange((byte)0, (byte)' ') is >= 0 and var at ? at : line.Length;
        if (line.StartsWith("\\* constant term ="u8))
            context.Warn("GLPK wrote the constant of the objective only in this comment, so it is left out");
    }
}
