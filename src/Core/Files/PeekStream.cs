namespace ParallelLp.Core.Files;

/// <summary>A buffered stream whose next bytes can be seen before they are read. It leaves its source open.</summary>
internal sealed class PeekStream(Stream source, int capacity) : ForwardStream
{
    private readonly byte[] held = GC.AllocateUninitializedArray<byte>(capacity);
    private int start;
    private int end;

    /// <summary>The number of bytes taken from the source so far.</summary>
    public long Consumed { get; private set; }

    /// <summary>The next <paramref name="count"/> bytes, or fewer if the stream ends first.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            held.AsSpan(start..end).CopyTo(held);
            (start, end) = (0, end - start);
            end += Counted(source.ReadAtLeast(held.AsSpan(end), count - end, throwOnEndOfStream: false));
        }
        return held.AsSpan(start, Math.Min(count, end - start));
    }

    /// <summary>Passes over bytes that <see cref="Peek"/> has shown.</summary>
    public void Skip(int count) => start += count;

    public override int ReadByte() => start < end || !Peek(1).IsEmpty ? held[start++] : -1;

    public override int Read(Span<byte> buffer)
    {
        if (start == end && buffer.Length >= held.Length)
            return Counted(source.Read(buffer));
        Peek(1);
        int count = Math.Min(buffer.Length, end - start);
        held.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    private int Counted(int count)
    {
        Consumed += count;
        return count;
    }
}
