using ParallelLp.Core.Formats.Chunks;

namespace ParallelLp.Core.Formats.Lp.Chunked;

/// <summary>
/// Cuts the objective before a sign, the constraints before a label, and the other sections before any line. It knows
/// only headings that are alone on their lines. A chunk that holds another, or ends within a statement, is irregular.
/// </summary>
internal sealed class LpCutter(Stream input, int chunkBytes) : ChunkCutter(input, chunkBytes)
{
    private bool isPastEnd;

    protected override byte LeastInitial => (byte)'A';

    /// <summary>The first letter rules out most labels at once.</summary>
    protected override bool IsHeading(ReadOnlySpan<byte> text) =>
        (char)(text[0] | 0x20) is 'b' or 'e' or 'g' or 'i' or 'l' or 'm' or 's' or 'u' && !isPastEnd
        && FirstLine(text) is var line
        && LpKeywords.At(line) is (not LpSection.None, int length) && length == line.Length;

    protected override void Enter(ReadOnlySpan<byte> heading)
    {
        var next = LpKeywords.At(heading).Section;
        isPastEnd = next == LpSection.End;
        Section = next switch
        {
            LpSection.Minimize or LpSection.Maximize => (int)LpSection.Minimize,
            LpSection.Constraints or LpSection.MoreConstraints => (int)LpSection.Constraints,
            LpSection.Bounds or LpSection.Integers or LpSection.Binaries => (int)next,
            _ => InOutline,
        };
    }

    protected override int LastCut(ReadOnlySpan<byte> lines)
    {
        if ((LpSection)Section is not (LpSection.Minimize or LpSection.Constraints))
            return lines.Length;
        int start = StartOfLine(lines, lines.Length - 1);
        while (start > 0 && !MayStartChunk(FirstLine(lines[start..]).TrimStart(" \t"u8)))
            start = StartOfLine(lines, start - 1);
        return start;
    }

    private bool MayStartChunk(ReadOnlySpan<byte> line) => Section == (int)LpSection.Minimize
        ? line is [(byte)'+' or (byte)'-', ..]
        : !line.IsEmpty && (char.IsAsciiLetter((char)line[0]) || line[0] == '_') && !LpNames.LabelAt(line).IsEmpty;
}
