using ParallelLp.Core.Formats.Chunks;

namespace ParallelLp.Core.Formats.Mps.Chunked;

/// <summary>Cuts the sections from ROWS to BOUNDS into chunks, and keeps the lines of a column together.</summary>
internal sealed class MpsCutter(Stream input, int chunkBytes) : ChunkCutter(input, chunkBytes)
{
    private MpsSection furthest;

    protected override byte LeastInitial => (byte)'A';

    protected override bool IsHeading(ReadOnlySpan<byte> text) => furthest != MpsSection.End;

    protected override void Enter(ReadOnlySpan<byte> heading)
    {
        var next = MpsKeywords.Section(heading);
        if (next == MpsSection.None && furthest >= MpsSection.Rows)
        {
            // Data that is not indented must not take the rest of its section into the outline.
            var word = FirstWord(heading);
            IrregularTextException.Unless(MpsKeywords.NonlinearContent(word) is not null || Section == InOutline
                || MpsKeywords.Section(word) == MpsSection.ObjectiveSense);
        }
        IrregularTextException.Unless(next != MpsSection.Columns || furthest < MpsSection.Columns);
        furthest = next > furthest ? next : furthest;
        Section = next is >= MpsSection.Rows and <= MpsSection.Bounds ? (int)next : InOutline;
    }

    /// <summary>In COLUMNS, bisects for a line of the last column whose predecessor is of another.</summary>
    protected override int LastCut(ReadOnlySpan<byte> lines)
    {
        if (Section != (int)MpsSection.Columns)
            return lines.Length;
        int same = lines.Length;
        while (same > 0 && NameAt(lines, same).IsEmpty)
            same = StartOfLine(lines, same - 1);
        var name = NameAt(lines, same);
        if (NameAt(lines, 0).SequenceEqual(name))
            return 0;
        for (int other = 0, next; (next = other + lines[other..].IndexOf((byte)'\n') + 1) < same;)
        {
            int middle = StartOfLine(lines, next + (same - 1 - next) / 2);
            if (NameAt(lines, middle).SequenceEqual(name))
                same = middle;
            else
                other = middle;
        }
        return same;
    }

    /// <summary>The first word from the start of a line on that is in no comment, or nothing.</summary>
    private static ReadOnlySpan<byte> NameAt(ReadOnlySpan<byte> lines, int start)
    {
        while (start < lines.Length && (lines[start] == '*' || FirstLine(lines[start..]).IsEmpty))
            start += lines[start..].IndexOf((byte)'\n') + 1;
        return FirstWord(lines[start..].TrimStart(" \t"u8));
    }

    private static ReadOnlySpan<byte> FirstWord(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and int end ? text[..end] : text;
}
