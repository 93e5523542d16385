using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// The fields of one line of an MPS file: its words, or the fields of the fixed layout if a name there has a blank.
/// The two agree on every other line, so the format of a file need not be known beforehand.
/// </summary>
internal ref struct MpsFields
{
    /// <summary>One more than any line may have. Words beyond these are not counted.</summary>
    private const int Most = 7;

    /// <summary>Columns 73 to 80 of a punched card held its place in the deck.</summary>
    private const int SequenceStart = 72, CardWidth = 80;

    // The fixed layout, as one bit for each column of the line.
    private const ulong Code = 0b11 << 1;
    private const ulong Name1 = 0xFFUL << 4, Name2 = 0xFFUL << 14, Name3 = 0xFFUL << 39;
    private const ulong Number1 = 0xFFFUL << 24, Number2 = 0x7FFFUL << 49;
    private const ulong Gaps = ~(Code | Name1 | Name2 | Name3 | Number1 | Number2);
    private const ulong GapsAroundFirstNames = Gaps & ((1UL << 24) - 1);

    /// <summary>Field k runs from edge 2k to edge 2k + 1.</summary>
    private Edges edges;

    /// <summary>A bit for each of the first 64 columns that is not blank.</summary>
    private ulong ink;
    private bool seenBlankInName;
    private bool seenNumberedHeader;

    /// <summary>
    /// Whether some line so far has had text where the fixed layout has the gaps around its first names.
    /// </summary>
    private bool seenFreeLayout;

    public ReadOnlySpan<byte> Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the lines so far have shown a blank in a name, or numbered cards.</summary>
    public readonly bool DependsOnEarlierLines => seenBlankInName || seenNumberedHeader;

    /// <summary>Whether the line starts at its second name, which in the fixed layout repeats the first.</summary>
    public readonly bool OmitsFirstName => (ink & (Gaps | Code | Name1)) == 0 && (ink & Name2) != 0;

    public readonly bool IsIndented => (ink & 1) == 0;

    private readonly bool IsMarker => Line.IndexOf("'MARKER'"u8) >= 0;

    private readonly bool MayHaveSequenceNumber =>
        Line.Length > SequenceStart && Line.TrimEnd((byte)' ').Length is > SequenceStart and <= CardWidth
        && !Line[64..SequenceStart].ContainsAnyExcept((byte)' ');

    public readonly ReadOnlySpan<byte> this[int field] => Line[edges[2 * field]..edges[2 * field + 1]];

    /// <summary>Splits a line of a <see cref="LineReader"/> into words.</summary>
    public void Split(ReadOnlySpan<byte> line)
    {
        Line = line;
        int found = 0;
        ulong carry = 0;
        for (int offset = 0; offset <= line.Length; offset += 64)
        {
            ulong marks = Ink(line[offset..]);
            if (offset == 0)
                ink = marks;
            for (ulong change = marks ^ (marks << 1 | carry); change != 0 && found < 2 * Most; change &= change - 1)
                edges[found++] = offset + BitOperations.TrailingZeroCount(change);
            carry = marks >> 63;
        }
        Count = found / 2;
    }

    /// <summary>
    /// Drops a sequence number. In free format a last field may stand in the same place, so either the first headers
    /// must be numbered too, or the line must be complete in the fixed layout without its last word.
    /// </summary>
    public void DropSequenceNumber(MpsSection section)
    {
        if (!MayHaveSequenceNumber)
            return;
        var card = Line;
        Split(card[..SequenceStart]);
        seenNumberedHeader |= section < MpsSection.Rows && Count > 0
            && MpsKeywords.Section(this[0]) != MpsSection.None;
        bool isOneWord = !card[SequenceStart..].Trim((byte)' ').Contains((byte)' ');
        if (!seenNumberedHeader && !(isOneWord && FitsFixedLayout(section)))
            Split(card);
    }

    /// <summary>Joins the words that are parts of one name in the fixed layout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void JoinFixedNames(MpsSection section)
    {
        seenFreeLayout |= (ink & GapsAroundFirstNames) != 0;
        if ((!seenFreeLayout || seenBlankInName) && HasBlankInFixedName(section))
            SplitFixed();
    }

    /// <summary>Drops the comment that a '$' opens at this field, if there is one.</summary>
    public void DropCommentAt(int field)
    {
        if (field < Count && this[field][0] == '$')
            Count = field;
    }

    public readonly WrittenNumber Number(int field, ReadContext context) =>
        Numbers.TryParse(this[field], out double value)
            ? context.AsWritten(this[field], value)
            : throw context.Error(Numbers.Objection(this[field]));

    private static bool Several(ulong bits) => (bits & (bits - 1)) != 0;

    /// <summary>Loads 64 bytes whatever the length, which the padding of the line reader allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Ink(ReadOnlySpan<byte> text)
    {
        var bytes = Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(text));
        ulong marks = Vector512.GreaterThan(bytes, Vector512.Create((byte)' ')).ExtractMostSignificantBits();
        return text.Length >= 64 ? marks : marks & ((1UL << text.Length) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool HasBlankInFixedName(MpsSection section)
    {
        ulong starts = ink & ~(ink << 1);
        return Several(starts & Name1) | Several(starts & Name2) | Several(starts & Name3) && FitsFixedLayout(section);
    }

    private readonly bool FitsFixedLayout(MpsSection section)
    {
        ulong starts = ink & ~(ink << 1);
        if ((ink & Gaps) != 0 || Several(starts & Number1) || Several(starts & Number2) || Line.Contains((byte)'\t')
            || Line.TrimEnd((byte)' ').Length > 64)
        {
            return false;
        }
        return section switch
        {
            MpsSection.Rows => Has(Code) && (ink & ~(Code | Name1)) == 0,
            MpsSection.Bounds => Has(Code) && Has(Name2) && !Has(Name3 | Number2)
                && (Has(Number1) || !MpsBounds.TakesValue(this[0])),
            _ => !Has(Code) && Has(Name2) && (Has(Number1) ? Has(Name3) == Has(Number2) : IsMarker),
        };
    }

    private readonly bool Has(ulong field) => (ink & field) != 0;

    private void SplitFixed()
    {
        seenBlankInName = true;
        Count = 0;
        foreach (ulong field in (ReadOnlySpan<ulong>)[Code, Name1, Name2, Number1, Name3, Number2])
        {
            if (!Has(field))
                continue;
            edges[2 * Count] = BitOperations.TrailingZeroCount(ink & field);
            edges[2 * Count++ + 1] = 64 - BitOperations.LeadingZeroCount(ink & field);
        }
    }

    [InlineArray(2 * Most)]
    private struct Edges
    {
        private int first;
    }
}
