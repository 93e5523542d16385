using System.Buffers;
using System.Text;

namespace ParallelLp.Core.Formats.Text;

/// <summary>Lets a switch match a word of a file in any letter case, without making a string.</summary>
internal static class Keyword
{
    /// <summary>The word in capitals, or nothing if it is not ASCII or does not fit.</summary>
    public static ReadOnlySpan<char> Upper(ReadOnlySpan<byte> word, Span<char> room) =>
        Ascii.ToUpper(word, room, out int length) == OperationStatus.Done ? room[..length] : [];
}
