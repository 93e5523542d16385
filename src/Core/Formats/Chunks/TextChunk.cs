using System.Text;
using System.Text.Unicode;
using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>Where a chunk stands in its file.</summary>
/// <param name="Number">Its place among the chunks.</param>
/// <param name="Section">Its section, in the terms of its format.</param>
/// <param name="FirstLine">The number of its first line.</param>
/// <param name="Bytes">Its length.</param>
internal readonly record struct ChunkPlace(int Number, int Section, long FirstLine, int Bytes);

/// <summary>Whole lines of one section of a file, each with its line feed, in a buffer that is used again.</summary>
internal sealed class TextChunk
{
    public byte[] Buffer { get; private set; } = [];

    public ChunkPlace Place { get; set; }

    public ReadOnlySpan<byte> Text => Buffer.AsSpan(0, Place.Bytes);

    /// <summary>Makes room for so many bytes, and for the padding that vector code needs after them.</summary>
    public void Reserve(int bytes, int kept = 0)
    {
        if (Buffer.Length >= bytes + LineReader.Padding)
            return;
        var larger = GC.AllocateUninitializedArray<byte>(bytes + bytes / 8 + LineReader.Padding);
        Buffer.AsSpan(0, kept).CopyTo(larger);
        Buffer = larger;
    }

    /// <summary>
    /// Requires text that a <see cref="LineReader"/> would leave as it is and cut only at its line feeds, and whose
    /// names need no recoding. Returns whether it is all ASCII.
    /// </summary>
    public static bool RequirePlain(ReadOnlySpan<byte> text)
    {
        RequireLineFeeds(text);
        bool isAscii = Ascii.IsValid(text);
        IrregularTextException.Unless(isAscii || (Utf8.IsValid(text) && text.IndexOf(PastedText.NoBreakSpace) < 0));
        return isAscii;
    }

    /// <summary>Requires that only line feeds end the lines, since only those have been counted.</summary>
    public static void RequireLineFeeds(ReadOnlySpan<byte> text) => IrregularTextException.Unless(
        !text.ContainsAny((byte)'\r', (byte)0)
        || (!text.Contains((byte)0) && text.Count("\r"u8) == text.Count("\r\n"u8)));
}
