using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace ParallelLp.Core.Files;

/// <summary>Expands bzip2 data, also the several members in a row that parallel compressors write.</summary>
internal sealed class Bzip2Input(PeekStream compressed) : ForwardStream
{
    private BZip2InputStream? member;

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..];

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = 0;
            while (count < buffer.Length && (member ??= NextMember()) is { } current)
            {
                int next = current.ReadByte();
                if (next < 0)
                    member = null;
                else
                    buffer[count++] = (byte)next;
            }
            return count;
        }
        catch (Exception fault) when (fault is SharpZipBaseException or EndOfStreamException
            or IndexOutOfRangeException or ArgumentException)
        {
            // The decoder indexes its tables with what it reads, so damage shows in any of these ways.
            throw new InvalidDataException("the bzip2 data is damaged or cut short", fault);
        }
    }

    protected override void Dispose(bool disposing)
    {
        member?.Dispose();
        base.Dispose(disposing);
    }

    private BZip2InputStream? NextMember() =>
        Starts(compressed.Peek(4)) ? new BZip2InputStream(compressed) { IsStreamOwner = false } : null;
}
