using System.Buffers;
using System.Runtime.CompilerServices;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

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
    /// <summary>The control characters of ASCII, but for those that are blanks or end a line.</summary>
    private static readonly SearchValues<byte> Controls = SearchValues.Create(
        [1, 2, 3, 4, 5, 6, 7, 8, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 127]);

    /// <summary>At least this much of a long line is in view, which is far more than a word may take.</summary>
    private readonly int lookahead = context.Limits.LineBytes / 4;
    private int position;
    private bool nothingTaken;
    private bool ended;

    /// <summary>The grammar looks at a word several times before it takes it, so what was found is kept.</summary>
    private bool isAtText;
    private int nameLength = -1;

    private static ReadOnlySpan<byte> GlpkConstant => "\\* constant term = "u8;

    public bool AtEnd => Rest.IsEmpty;

    public bool AtLineStart => !AtEnd && nothingTaken;

    /// <summary>The line from the next word or sign on. It is empty only at the end of the file.</summary>
    public ReadOnlySpan<byte> Rest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => isAtText ? lines.Line[position..] : SeekText();
    }

    /// <summary>The line of the last word or sign that was taken.</summary>
    public long LastLine { get; private set; }

    /// <summary>The constant of the objective, which GLPK writes only in a comment.</summary>
    public WrittenNumber ConstantInComment { get; private set; }

    public ReadOnlySpan<byte> PeekName() =>
        Rest[..(nameLength < 0 ? nameLength = LpNames.At(Rest).Length : nameLength)];

    public ReadOnlySpan<byte> PeekLabel() => LpNames.LabelAt(Rest);

    /// <summary>What follows the next few bytes on their line, past any blanks. A comment is nothing.</summary>
    public ReadOnlySpan<byte> After(int length) =>
        Rest[length..].TrimStart(" \t"u8) is [not (byte)'\\', ..] text ? text : [];

    public void Skip(int length)
    {
        position += length;
        if (length > 0)
            (nothingTaken, LastLine, isAtText, nameLength) = (false, context.Line, false, -1);
    }

    /// <summary>Passes over the name that was just seen. A bracket that touches it must have been its index.</summary>
    public void SkipName(int length)
    {
        var rest = lines.Line[position..];
        if (rest[length..] is [(byte)'[', ..])
        {
            throw context.Error(rest[length..].IndexOf((byte)']') is > 0 and int closer
                ? $"the index of {Quoted.Of(rest[..(length + closer + 1)])} holds a blank, which no name may"
                : $"the bracket after {Quoted.Of(rest[..length])} is not closed");
        }
        Skip(length);
    }

    public bool Take(char sign)
    {
        bool found = Rest is [var first, ..] && first == sign;
        Skip(found ? 1 : 0);
        return found;
    }

    /// <summary>The product of any signs here: 1 or −1, or 0 if there are none.</summary>
    public int TakeSigns()
    {
        int product = 0;
        while (Rest is [(byte)'+' or (byte)'-', ..] rest)
        {
            product = (product == 0 ? 1 : product) * (rest[0] == '-' ? -1 : 1);
            Skip(1);
        }
        return product;
    }

    /// <summary>Takes an unsigned number that is written in digits.</summary>
    public bool TakeNumber(out WrittenNumber number)
    {
        var rest = Rest;
        int length = Numbers.Scan(rest, fortran: false, out double value);
        number = context.AsWritten(rest[..length], value);
        if (length > 0 && rest[length..] is [(byte)',' or (byte)'.', ..])
            throw context.Error(Numbers.Objection(WordAt(rest)));
        if (length > 0 && rest[length..] is [(byte)'d' or (byte)'D', ..])
            WarnOfFortranExponent(rest, length);
        Skip(length);
        return length > 0;
    }

    /// <summary>Takes an unsigned number, which may be the word for infinity.</summary>
    public bool TakeNumberOrInfinity(out WrittenNumber number)
    {
        if (Rest is not [(byte)'i' or (byte)'I', ..] || PeekName() is var word && !Numbers.IsInfinity(word))
            return TakeNumber(out number);
        Skip(word.Length);
        number = double.PositiveInfinity;
        return true;
    }

    public WrittenNumber TakeSignedNumber(string expectation)
    {
        int sign = TakeSigns();
        return TakeNumberOrInfinity(out var number) ? sign < 0 ? -number : number : throw Missing(expectation);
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
        Skip(length);
        return comparison;
    }

    /// <summary>MOSEK puts two colons after the label of a two-sided row.</summary>
    public void SkipLabel()
    {
        var colons = Rest[PeekLabel().Length..].TrimStart(" \t"u8);
        Skip(Rest.Length - colons.Length + (colons.StartsWith("::"u8) ? 2 : 1));
    }

    /// <summary>The error for whatever stands here, when it is not what the grammar wants.</summary>
    public SolverException Expected(string expectation) => Rest switch
    {
        [] => context.Error("the file ends before End, so it may have been cut short"),
        var rest when ControlCharacterIn(lines.Line[..(position + WordAt(rest).Length)]) is { } stray => stray,
        var rest when StartsQuadratic(rest) => context.NotLinear("quadratic terms"),
        [(byte)'-', (byte)'>', ..] or [(byte)'<', (byte)'-', (byte)'>', ..] =>
            context.NotLinear("indicator constraints"),
        var rest => context.Error($"expected {expectation}, but found {Quoted.Of(WordAt(rest))}"),
    };

    /// <summary>The same for an unfinished statement. If a new line has begun, the fault is before it.</summary>
    public SolverException Missing(string expectation) =>
        AtLineStart && !StartsQuadratic(Rest) && ControlCharacterIn(WordAt(Rest)) is null
            ? context.ErrorAt(LastLine, $"expected {expectation} at the end of this line, " +
                $"but line {context.Line} goes on with {Quoted.Of(WordAt(Rest))}")
            : Expected(expectation);

    /// <summary>The error for a control character in the text, if it has one.</summary>
    public SolverException? ControlCharacterIn(ReadOnlySpan<byte> text) =>
        text.IndexOfAny(Controls) is >= 0 and int place
            ? context.Error($"the line holds the control character U+{text[place]:X4}")
            : null;

    /// <summary>Whether a power, a product of variables, or a bracket that may hold them starts the text.</summary>
    private static bool StartsQuadratic(ReadOnlySpan<byte> text) => (char)text[0] switch
    {
        '^' => text[1..].TrimStart(" \t"u8) is [>= (byte)'0' and <= (byte)'9', ..],
        '*' => !LpNames.At(text[1..].TrimStart(" \t"u8)).IsEmpty,
        '[' => text.ContainsAny("^*"u8) || !text.Contains((byte)']'),
        _ => false,
    };

    private static ReadOnlySpan<byte> WordAt(ReadOnlySpan<byte> text) =>
        text.IndexOfAny(" \t"u8) is > 0 and var length ? text[..length] : text;

    /// <summary>"2d+3e" is two terms, so only an exponent that ends a word or follows decimals is doubted.</summary>
    private void WarnOfFortranExponent(ReadOnlySpan<byte> text, int digits)
    {
        int length = Numbers.Scan(text, fortran: true, out _);
        if (length > digits && (LpNames.At(text[length..]).IsEmpty || text[..digits].Contains((byte)'.')))
        {
            context.Warn($"{Quoted.Of(text[..length])} is read as a number times the variable " +
                $"{Quoted.Of(LpNames.At(text[digits..]))}; an exponent in this format is written with E");
        }
    }

    private ReadOnlySpan<byte> SeekText()
    {
        while (!ended)
        {
            var line = lines.Line;
            while (position < line.Length && line[position] <= ' ')
                position++;
            if (lines.IsPartial && line.Length - position < lookahead)
            {
                Slide();
            }
            else if (position < line.Length && line[position] != '\\')
            {
                isAtText = true;
                return line[position..];
            }
            else
            {
                NextLine();
            }
        }
        return [];
    }

    private void Slide()
    {
        lines.Slide(position);
        position = 0;
    }

    private void NextLine()
    {
        ended = !lines.MoveNext();
        (position, nothingTaken) = (0, true);
        if (!ended && lines.Line.StartsWith(GlpkConstant)
            && Numbers.TryParse(WordAt(lines.Line[GlpkConstant.Length..]), out double value) && double.IsFinite(value))
        {
            ConstantInComment = context.AsWritten(WordAt(lines.Line[GlpkConstant.Length..]), value);
            context.Warn("the constant of the objective is taken from this comment, which is how GLPK records it");
        }
    }
}
