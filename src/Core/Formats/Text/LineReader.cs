using System.Text;

namespace ParallelLp.Core.Formats.Text;

/// <summary>Cuts a stream into lines, which end in LF, CR LF or CR, and counts them in the context.</summary>
internal sealed class LineReader(Stream input, long expectedBytes, ReadContext context)
{
    /// <summary>This many bytes after any line may be loaded, so that vector code needs no scalar tail.</summary>
    public const int Padding = 64;

    private byte[] buffer = Allocate((int)Math.Clamp(expectedBytes + 1, 1 << 10, 1 << 16));
    private int lineStart;
    private int lineLength;
    private int next;
    private int end;
    private bool exhausted;
    private bool beyondAscii;

    public int LongestLine { get; set; } = context.Limits.LpLineBytes;

    /// <summary>The current line, without its ending. It is valid until the next move.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, lineLength);

    public bool MoveNext()
    {
        context.Line++;
        int length = buffer.AsSpan(next, end - next).IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
        if (length < 0 || buffer[next + length] != '\n')
            return MoveToOtherEnding(length < 0 ? end - next : length);
        Take(length, endingBytes: 1);
        return true;
    }

    /// <summary>Makes the next move give the current line again.</summary>
    public void Repeat()
    {
        (next, lineLength) = (lineStart, 0);
        context.Line--;
    }

    private static byte[] Allocate(int capacity) => GC.AllocateUninitializedArray<byte>(capacity + Padding);

    private void Take(int length, int endingBytes)
    {
        if (length > LongestLine)
            throw TooLong();
        (lineStart, lineLength) = (next, length);
        next += length + endingBytes;
        if (beyondAscii)
            PastedText.ReplaceNoBreakSpaces(buffer.AsSpan(lineStart, lineLength));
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
            if (rest is [] or [(byte)'\r'] && !exhausted)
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
        var pending = buffer.AsSpan(next..end);
        if (pending.Length > LongestLine + 1)
            throw TooLong();
        bool full = pending.Length == buffer.Length - Padding;
        if (full)
            buffer = Allocate((int)Math.Min(2L * pending.Length, LongestLine + 2L));
        if (full || next > 0)
            pending.CopyTo(buffer);
        (next, end) = (0, pending.Length);
        int count = input.Read(buffer.AsSpan(end..^Padding));
        beyondAscii = beyondAscii || !Ascii.IsValid(buffer.AsSpan(end, count));
        end += count;
        exhausted = count == 0;
    }

    private SolverException TooLong() => context.Error($"the line is longer than the limit of {LongestLine} bytes");
}
