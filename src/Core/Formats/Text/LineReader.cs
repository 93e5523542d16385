using System.Text;

namespace ParallelLp.Core.Formats.Text;

/// <summary>
/// Cuts a stream into lines, which end in LF, CR LF or CR, and counts them in the context. A line that is too long to
/// hold is an error, or is seen through a window that slides along it, so the memory used has a fixed limit.
/// </summary>
internal sealed class LineReader(Stream input, long expectedBytes, ReadContext context)
{
    /// <summary>This many bytes after any line may be loaded, so that vector code needs no scalar tail.</summary>
    public const int Padding = 64;

    private readonly int longest = context.Limits.LineBytes;
    private byte[] buffer = Allocate((int)Math.Clamp(expectedBytes + 1, 1 << 10, 1 << 16));
    private int lineStart;
    private int lineLength;
    private int next;
    private int end;
    private bool exhausted;
    private bool beyondAscii;
    private long dropped;

    /// <summary>The place in the stream at which the next line starts.</summary>
    public long Offset => dropped + next;

    public bool AllowsPartialLines { get; set; }

    /// <summary>Whether the line goes on after <see cref="Line"/>.</summary>
    public bool IsPartial { get; private set; }

    /// <summary>The current line, without its ending. It is valid until the next move.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, lineLength);

    public bool MoveNext()
    {
        while (IsPartial)
            Slide(lineLength);
        context.Line++;
        int length = buffer.AsSpan(next, end - next).IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
        if (length < 0 || buffer[next + length] != '\n')
            return MoveToOtherEnding(length < 0 ? end - next : length);
        Take(length, endingBytes: 1);
        return true;
    }

    /// <summary>Moves to the next line that is not blank. If it is partial, the part starts with its text.</summary>
    public bool MoveToText()
    {
        while (MoveNext())
        {
            while (IsPartial && Line.Length - Line.TrimStart(" \t"u8).Length is > 0 and int blanks)
                Slide(blanks);
            if (Line.ContainsAnyExcept(" \t"u8))
                return true;
        }
        return false;
    }

    /// <summary>Makes the next move give the current line again.</summary>
    public void Repeat()
    {
        (next, lineLength, IsPartial) = (lineStart, 0, false);
        context.Line--;
    }

    /// <summary>Drops the first bytes of a partial line, and shows more of it.</summary>
    public void Slide(int bytes)
    {
        lineStart += bytes;
        Repeat();
        MoveNext();
    }

    private static byte[] Allocate(int capacity) => GC.AllocateUninitializedArray<byte>(capacity + Padding);

    private void Take(int length, int endingBytes)
    {
        if (length > longest)
        {
            TakePart();
            return;
        }
        (lineStart, lineLength) = (next, length);
        next += length + endingBytes;
        if (beyondAscii)
            PastedText.ReplaceNoBreakSpaces(buffer.AsSpan(lineStart, lineLength));
    }

    private void TakePart()
    {
        if (!AllowsPartialLines)
            throw context.Error($"the line is longer than the limit of {longest} bytes");

        // The part ends between characters: up to three bytes of the form 10xxxxxx continue one in UTF-8.
        int length = longest;
        while (length > longest - 3 && buffer[next + length] >> 6 == 0b10)
            length--;
        var part = buffer.AsSpan(next, length);
        int kept = beyondAscii ? PastedText.ReplaceNoBreakSpaces(part) : length;

        // If the part has shrunk, it must still adjoin the rest of its line.
        part[..kept].CopyTo(part[^kept..]);
        next += length;
        (lineStart, lineLength, IsPartial) = (next - kept, kept, true);
    }

    /// <summary>Goes on from a line that has no ending in its first <paramref name="length"/> bytes.</summary>
    private bool MoveToOtherEnding(int length)
    {
        while (true)
        {
            var rest = buffer.AsSpan((next + length)..end);
            int ending = rest.IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
            length += ending < 0 ? rest.Length : ending;
            rest = buffer.AsSpan((next + length)..end);
            if (rest is [0, ..])
                throw context.Error("the line holds a zero byte, so the file is damaged or is not text");
            if (rest is [] or [(byte)'\r'] && !exhausted && length <= longest)
            {
                Refill();
                continue;
            }
            if (length == 0 && rest.IsEmpty)
            {
                context.Line--;
                return false;
            }
            Take(length, rest.StartsWith("\r\n"u8) ? 2 : Math.Min(rest.Length, 1));
            return true;
        }
    }

    private void Refill()
    {
        int capacity = buffer.Length - Padding;
        MoveToFront(end - next == capacity ? (int)Math.Min(2L * capacity, longest + 2L) : capacity);
        ReadMore();
    }

    /// <summary>Moves the unread text to the front of a buffer with room for so many bytes.</summary>
    private void MoveToFront(int capacity)
    {
        var pending = buffer.AsSpan(next..end);
        bool grows = capacity > buffer.Length - Padding;
        if (grows)
            buffer = Allocate(capacity);
        if (grows || next > 0)
            pending.CopyTo(buffer);
        (dropped, next, end) = (dropped + next, 0, pending.Length);
    }

    private void ReadMore()
    {
        int count = input.Read(buffer.AsSpan(end..^Padding));
        beyondAscii = beyondAscii || !Ascii.IsValid(buffer.AsSpan(end, count));
        end += count;
        exhausted = count == 0;
    }
}
