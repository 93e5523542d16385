using System.Globalization;
using System.Text;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>
/// Finds two names that look the same: one has a character that cannot be seen, or a letter and its accent apart.
/// Columns are not declared, so such a spelling on one line would split a column in two. On every line it does no harm.
/// </summary>
internal sealed class TwinNames(ReadContext context)
{
    private readonly List<(int Index, long Line)> suspects = [];

    public static bool IsSuspect(ReadOnlySpan<byte> name) => !Ascii.IsValid(name)
        && FileText.Decode(name) is var text && (PastedText.Visible(text) != text || text.Any(IsAccent));

    public void NoteNewName(int index, ReadOnlySpan<byte> name)
    {
        if (IsSuspect(name))
            suspects.Add((index, context.Line));
    }

    public void Check(NameList table)
    {
        if (suspects.Count == 0)
            return;
        string[] names = [.. Enumerable.Range(0, table.Count).Select(index => FileText.Decode(table.Bytes(index)))];
        var byLook = names.ToLookup(PastedText.Visible);
        var composed = names.Where(name => !name.Any(IsAccent)).ToLookup(Outline);
        foreach (var (index, line) in suspects)
        {
            string name = names[index];
            if (byLook[PastedText.Visible(name)].FirstOrDefault(other => other != name) is { } twin)
            {
                throw context.ErrorAt(line, $"{Quoted.Of(name)} differs from {Quoted.Of(twin)} only by an invisible " +
                    "character; delete it, or rename the column");
            }
            if (name.Any(IsAccent) && composed[Outline(name)].FirstOrDefault() is { } likeness)
            {
                context.Warn($"{Quoted.Of(name)} has its accent as a character of its own, so it is another column " +
                    $"than {Quoted.Of(likeness)}", line);
            }
        }
    }

    private static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    /// <summary>
    /// The name with a wildcard for each accented Latin letter, however it is spelt. The runtime has no tables here to
    /// say which letter two characters compose, so a match is likely and not certain.
    /// </summary>
    private static string Outline(string name) => string.Concat(name.Select((character, place) =>
        IsAccent(character) ? ""
        : character is (>= '\u00C0' and <= '\u024F') or (>= '\u1E00' and <= '\u1EFF')
            || place + 1 < name.Length && IsAccent(name[place + 1]) ? "\0"
        : $"{character}"));
}
