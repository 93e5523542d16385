using System.Numerics;
using System.Runtime.Intrinsics;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// Cuts a text into chunks that can be parsed alone. This is all the serial work of reading, so it looks only for
/// headings, and at the lines around a cut. The headings, and whatever lies outside the large sections, are kept as the
/// file's outline, for the serial reader.
/// </summary>
internal abstract class ChunkCutter(Stream input, int chunkBytes)
{
    /// <summary>The section of text that belongs to the outline.</summary>
    protected const int InOutline = 0;

    private const int LargestChunk = 1 << 30, LargestOutline = 1 << 20, MostHeadings = 100;

    /// <summary>What has been read beyond the last cut.</summary>
    private readonly GrowingArray<byte> rest = new();
    private long line = 1;
    private int chunks;
    private int outlineBytes;
    private int headings;
    private bool exhausted;

    public List<Remark> Outline { get; } = [];

    public bool HasEnded => exhausted && rest.Count == 0;

    protected int Section { get; set; } = InOutline;

    /// <summary>A heading starts its line with no smaller byte than this.</summary>
    protected abstract byte LeastInitial { get; }

    /// <summary>Fills in the next chunk, or returns false at the end of the text.</summary>
    public bool TryCut(TextChunk chunk)
    {
        while (!HasEnded)
        {
            var (length, filled) = FillAndCut(chunk, out int heading);
            var text = chunk.Buffer.AsSpan(0, length + heading);
            rest.Clear();
            rest.Add(chunk.Buffer.AsSpan(text.Length..filled));
            bool isChunk = Section != InOutline && length > 0;
            if (isChunk)
            {
                chunk.Place = new ChunkPlace(chunks++, Section, line, length);
                line += text[..length].Count((byte)'\n');
            }
            AddToOutline(isChunk ? text[length..] : text);
            if (heading > 0)
            {
                IrregularTextException.Unless(++headings <= MostHeadings);
                Enter(text[length..].TrimEnd(" \t\r\n"u8));
            }
            if (isChunk)
                return true;
        }
        return false;
    }

    /// <summary>Whether a line that is not indented opens a section. The text runs on past the line's end.</summary>
    protected abstract bool IsHeading(ReadOnlySpan<byte> text);

    /// <summary>Sets the <see cref="Section"/> that a heading opens.</summary>
    protected abstract void Enter(ReadOnlySpan<byte> heading);

    /// <summary>The start of one of the last lines before which the section may be cut, or else 0.</summary>
    protected abstract int LastCut(ReadOnlySpan<byte> lines);

    protected static int StartOfLine(ReadOnlySpan<byte> text, int place) => text[..place].LastIndexOf((byte)'\n') + 1;

    /// <summary>The first line of the text, without its ending or trailing blanks.</summary>
    protected static ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> text) =>
        text[..text.IndexOf((byte)'\n')].TrimEnd(" \t\r"u8);

    /// <summary>Reads until there is a place to cut. The length is that of the text before any heading.</summary>
    private (int Length, int Filled) FillAndCut(TextChunk chunk, out int headingBytes)
    {
        int filled = rest.Count;
        chunk.Reserve(filled);
        rest.Span.CopyTo(chunk.Buffer);
        for (int wanted = Math.Max(chunkBytes, filled), searched = 0; ; wanted += Math.Max(chunkBytes, wanted / 4))
        {
            IrregularTextException.Unless(wanted <= LargestChunk);
            filled = Fill(chunk, filled, wanted);
            var lines = chunk.Buffer.AsSpan(0, StartOfLine(chunk.Buffer, filled));
            int heading = FindHeading(chunk.Buffer, searched, lines.Length);
            headingBytes = heading < 0 ? 0 : lines[heading..].IndexOf((byte)'\n') + 1;
            int length = heading >= 0 ? heading
                : exhausted || Section == InOutline || lines.IsEmpty ? lines.Length
                : LastCut(lines);
            if (length + headingBytes > 0 || exhausted)
                return (length, filled);
            searched = lines.Length;
        }
    }

    private int Fill(TextChunk chunk, int filled, int wanted)
    {
        if (exhausted || filled == wanted)
            return filled;
        chunk.Reserve(wanted, kept: filled);
        filled += input.ReadAtLeast(chunk.Buffer.AsSpan(filled..wanted), wanted - filled, throwOnEndOfStream: false);
        exhausted = filled < wanted;
        if (exhausted && filled > 0 && chunk.Buffer[filled - 1] != '\n')
            chunk.Buffer[filled++] = (byte)'\n';
        return filled;
    }

    /// <summary>The start of the first heading between two starts of lines, or −1. The buffer has padding.</summary>
    private int FindHeading(ReadOnlySpan<byte> buffer, int start, int end)
    {
        if (start < end && buffer[start] >= LeastInitial && IsHeading(buffer[start..end]))
            return start;
        var (feed, least) = (Vector256.Create((byte)'\n'), Vector256.Create(LeastInitial));
        for (int block = start; block < end; block += Vector256<byte>.Count)
        {
            uint candidates = (Vector256.Equals(Vector256.Create(buffer[block..]), feed)
                & Vector256.GreaterThanOrEqual(Vector256.Create(buffer[(block + 1)..]), least))
                .ExtractMostSignificantBits();
            for (; candidates != 0; candidates &= candidates - 1)
            {
                int place = block + BitOperations.TrailingZeroCount(candidates) + 1;
                if (place < end && IsHeading(buffer[place..end]))
                    return place;
            }
        }
        return -1;
    }

    private void AddToOutline(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
            return;
        IrregularTextException.Unless((outlineBytes += text.Length) <= LargestOutline);
        TextChunk.RequireLineFeeds(text);
        Outline.Add(new Remark(line, RemarkKind.Text, text.ToArray()));
        line += text.Count((byte)'\n');
    }
}
