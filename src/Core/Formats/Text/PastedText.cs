using System.Buffers;
using System.Globalization;
using System.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Text;

/// <summary>What web pages and word processors put in the place of blanks and signs.</summary>
internal static class PastedText
{
    private const byte NoBreakSpaceInWindows1252 = 0xA0;

    public static ReadOnlySpan<byte> NoBreakSpace => "\u00A0"u8;

    /// <summary>
    /// Turns each no-break space into one blank, so that columns stay in line, and pads the end with blanks.
    /// Returns the length without that padding.
    /// </summary>
    public static int ReplaceNoBreakSpaces(Span<byte> line)
    {
        if (!line.Contains(NoBreakSpaceInWindows1252))
            return line.Length;
        int kept = 0;
        for (int next = 0, length; next < line.Length; next += length)
        {
            if (Rune.DecodeFromUtf8(line[next..], out _, out length) != OperationStatus.Done)
                length = 1;
            var character = line.Slice(next, length);
            if (character is [NoBreakSpaceInWindows1252] || character.SequenceEqual(NoBreakSpace))
            {
                line[kept++] = (byte)' ';
                continue;
            }
            character.CopyTo(line[kept..]);
            kept += length;
        }
        line[kept..].Fill((byte)' ');
        return kept;
    }

    /// <summary>The name as it looks on a screen: without zero-width spaces, soft hyphens and their like.</summary>
    public static string Visible(string name) => string.Concat(name.Where(character => char.IsAscii(character)
        || char.GetUnicodeCategory(character) is not (UnicodeCategory.Format or UnicodeCategory.SpaceSeparator)));

    /// <summary>A character of the name that looks like a blank, a minus or another operator, if it has one.</summary>
    public static char? LookAlikeIn(ReadOnlySpan<byte> name)
    {
        if (Ascii.IsValid(name))
            return null;
        foreach (char character in FileText.Decode(name))
        {
            if (!char.IsAscii(character) && char.GetUnicodeCategory(character) is UnicodeCategory.SpaceSeparator
                or UnicodeCategory.Format or UnicodeCategory.DashPunctuation or UnicodeCategory.MathSymbol)
            {
                return character;
            }
        }
        return null;
    }
}
