using System.Text;
using ParallelLp.Core.Files;

namespace ParallelLp.Core.Formats;

/// <summary>
/// The content of a model file: taken out of a zip archive, expanded if it is compressed, without a byte-order mark,
/// and recoded to UTF-8 if it is UTF-16 or UTF-32. All of these are recognised by content. The source is left open.
/// </summary>
internal sealed class ModelInput : ForwardStream
{
    /// <summary>The most that <see cref="Head"/> shows.</summary>
    public const int HeadBytes = 512;

    /// <summary>About how many times larger a model's text is than its compressed file.</summary>
    public const int UsualExpansion = 16;

    /// <summary>Smaller files are expanded in about the time that it takes to start a thread.</summary>
    private const long ReadAheadFrom = 1 << 16;

    private const long DamageSearchBytes = 1 << 24;
    private const int SignatureBytes = 4;

    private readonly ReadOptions options;
    private readonly PeekStream raw;
    private readonly ZipInput? zip;
    private readonly Stream? expander;
    private readonly ReadAheadStream? readAhead;
    private readonly PeekStream expanded;

    /// <summary>The size of a zip archive that is read in place, and so not through <see cref="raw"/>.</summary>
    private readonly long archiveBytes;
    private Stream? content;
    private long delivered;

    public ModelInput(Stream source, ReadOptions options)
    {
        this.options = options;
        long size = source.CanSeek ? source.Length - source.Position : 0;
        raw = new PeekStream(source, size is > 0 and < ReadAheadFrom ? 1 << 13 : 1 << 16);
        var file = raw;
        if (ZipInput.Starts(raw.Peek(SignatureBytes)))
        {
            archiveBytes = size > 0 && size == source.Length ? size : 0;
            zip = new ZipInput(archiveBytes > 0 ? source : raw);
            file = new PeekStream(zip, 1 << 13);
        }
        expander = Expander(file);
        ExpectedBytes = size == 0 ? 1 << 20 : IsCompressed ? UsualExpansion * size : size;
        if (IsCompressed && size >= ReadAheadFrom && options.Threads > 1)
            readAhead = new ReadAheadStream(expander ?? file);
        expanded = new PeekStream(readAhead ?? expander ?? file, HeadBytes);
    }

    /// <summary>A guess at the length of the content, by which to size buffers.</summary>
    public long ExpectedBytes { get; }

    /// <summary>Until reading starts, the first bytes as they are after expansion, and before any recoding.</summary>
    public ReadOnlySpan<byte> Head => expanded.Peek(HeadBytes);

    private bool IsCompressed => zip is not null || expander is not null;

    public override int Read(Span<byte> buffer)
    {
        int count = (content ??= AsUtf8(expanded)).Read(buffer);
        CountExpansion(count + (IsCompressed ? Surcharge(buffer[..count]) : 0));
        return count;
    }

    /// <summary>Counts bytes towards the limit on expansion. A format with compressed parts adds those.</summary>
    public void CountExpansion(long bytes)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        delivered += bytes;
        var limits = options.Limits;
        if (delivered > limits.ExpansionAllowance + limits.ExpansionRatio * Math.Max(raw.Consumed, archiveBytes))
        {
            throw new InvalidDataException($"the data expands to more than the limit of {limits.ExpansionRatio} " +
                "times its size; if it is a real model, store it without compression");
        }
    }

    /// <summary>
    /// Damage first shows as a bad line. This reads on for a while, in case a checksum tells the real cause.
    /// </summary>
    public void LookForDamage()
    {
        if (!IsCompressed)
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
        expanded.Dispose();
        expander?.Dispose();
        zip?.Dispose();
        raw.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// A line, a term or a constraint can be as short as a few bytes, and costs far more time and memory than those. So
    /// each counts as more, and a small file of nothing else reaches the limit before it has done harm.
    /// </summary>
    private static long Surcharge(ReadOnlySpan<byte> text) =>
        ReadLimits.BytesPerLine * (long)Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'))
        + ReadLimits.BytesPerSign * (long)(text.Count((byte)'+') + text.Count((byte)'-'))
        + ReadLimits.BytesPerComparison * (long)text.CountAny("<>="u8);

    private static Stream? Expander(PeekStream file) => file.Peek(SignatureBytes) switch
    {
        [0x1F, 0x8B, ..] => DeflateInput.Gzip(file),
        var head when Bzip2Input.Starts(head) => new Bzip2Input(file),
        var head when XzInput.Starts(head) => new XzInput(file),
        var head when ZstdInput.Starts(head) => new ZstdInput(file),
        _ => null,
    };

    private static Stream AsUtf8(PeekStream text)
    {
        (Encoding? wide, int markBytes) = text.Peek(SignatureBytes) switch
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
