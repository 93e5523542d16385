using System.IO.Compression;

namespace ParallelLp.Core.Files;

/// <summary>
/// Expands gzip data, and fails if it is damaged or cut short. <see cref="GZipStream"/> alone takes a cut for the end.
/// </summary>
internal sealed class GzipInput(Stream compressed) : ForwardStream
{
    private readonly GZipStream gzip = new(new WithStrayByte(compressed), CompressionMode.Decompress);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return gzip.Read(buffer);
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidDataException("the gzip data is damaged or cut short", fault);
        }
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// After whole data the inflater stops at the stray byte. After a cut it takes it and asks for more.
    /// </summary>
    private sealed class WithStrayByte(Stream source) : ForwardStream
    {
        private bool ended;

        public override int Read(Span<byte> buffer)
        {
            if (ended)
                throw new InvalidDataException();
            int count = source.Read(buffer);
            if (count > 0)
                return count;
            ended = true;
            buffer[0] = byte.MaxValue;
            return 1;
        }
    }
}
