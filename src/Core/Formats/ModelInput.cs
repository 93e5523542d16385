using System.Text;
using ParallelLp.Core.Files;

namespace ParallelLp.Core.Formats;

/// <summary>
/// The content of a model file: expanded if it is compressed, without a byte-order mark, and recoded to UTF-8 if it
/// is UTF-16 or UTF-32. All of these are recognised by content. The source is left open.
/// </summary>
internal sealed class ModelInput : ForwardStream
{
    /// <summary>Smaller files are expanded in about the time that it takes to start a thread.</summary>
    private const long ReadAheadFrom = 1 << 16;

    private const long DamageSearchBytes = 1 << 24;
    private const int HeadBytes = 4;

    private readonly ReadOptions options;
    private readonly PeekStream raw;
    private readonly Stream? expander;
    private readonly ReadAheadStream? readAhead;
    private Stream? content;
    private long delivered;

    public ModelInput(Stream source, ReadOptions options)
    {
        this.options = options;
        long size = source.CanSeek ? source.Length - source.Position : 0;
        raw = new PeekStream(source, size is > 0 and < ReadAheadFrom ? 1 << 13 : 1 << 16);
        expander = Expander(raw);
        ExpectedBytes = size == 0 ? 1 << 20 : expander is null ? size : 16 * size;
        if (expander is not null && size >= ReadAheadFrom && options.Threads > 1)
            readAhead = new ReadAheadStream(expander);
    }

    /// <summary>A guess at the length of the content, by which to size buffers.</summary>
    public long ExpectedBytes { get; }

    public override int Read(Span<byte> buffer)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        content ??= AsUtf8(new PeekStream(readAhead ?? expander ?? raw, HeadBytes));
        int count = content.Read(buffer);
        delivered += count;
        var limits = options.Limits;
        if (delivered > limits.ExpansionAllowance + limits.ExpansionRatio * raw.Consumed)
        {
            throw new InvalidDataException($"the data expands to more than the limit of {limits.ExpansionRatio} " +
                "times its size; if it is a real model, expand it first");
        }
        return count;
    }

    /// <summary>
    /// Damage first shows as a bad line. This reads on for a while, in case a checksum tells the real cause.
    /// </summary>
    public void LookForDamage()
    {
        if ((readAhead ?? expander) is not { } expanded)
            return;
        var scrap = new byte[1 << 16];
        long left = DamageSearchBytes;
        while (left > 0 && expanded.Read(scrap) is > 0 and int count)
            left -= count;
    }

    protected override void Dispose(bool disposing)
    {
        content?.Dispose();
        readAhead?.Dispose();
        expander?.Dispose();
        raw.Dispose();
        base.Dispose(disposing);
    }

    private static Stream? Expander(PeekStream raw) => raw.Peek(HeadBytes) switch
    {
        [0x1F, 0x8B, ..] => new GzipInput(raw),
        var head when Bzip2Input.Starts(head) => new Bzip2Input(raw),
        [0xFD, 0x37, 0x7A, 0x58] => throw Unsupported("xz"),
        [0x28, 0xB5, 0x2F, 0xFD] => throw Unsupported("zstd"),
        [0x50, 0x4B, 0x03, 0x04] => throw Unsupported("zip"),
        _ => null,
    };

    private static InvalidDataException Unsupported(string compression) =>
        new($"this is a {compression} file, and only gzip and bzip2 are read; expand it first");

    private static Stream AsUtf8(PeekStream text)
    {
        (Encoding? wide, int markBytes) = text.Peek(HeadBytes) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => ((Encoding?)null, 3),
            [0xFF, 0xFE, 0, 0] => (new UTF32Encoding(bigEndian: false, false, true), 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, false, true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [not 0, 0, not 0, 0] => (Utf16(bigEndian: false), 0),
            [0, not 0, 0, not 0] => (Utf16(bigEndian: true), 0),
            _ => (null, 0),
        };
        text.Skip(markBytes);
        return wide is null ? text : Encoding.CreateTranscodingStream(text, wide, Encoding.UTF8);
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, false, throwOnInvalidBytes: true);
}
