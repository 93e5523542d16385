using System.Text;
using System.Text.Unicode;

namespace ParallelLp.Core.Strings;

/// <summary>
/// How the bytes of a user's file become text: they are UTF-8, or else Windows-1252, which gives every byte a character
/// of its own and so keeps different names apart.
/// </summary>
internal static class FileText
{
    public static Encoding Windows1252 => field ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(ReadOnlySpan<byte> text) =>
        (Utf8.IsValid(text) ? Encoding.UTF8 : Windows1252).GetString(text);
}
