using System.Text;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>
/// Finds two names that differ only by characters that cannot be seen. Columns are not declared, so one such character
/// on one line would split a column in two. A name that has it on every line does no harm.
/// </summary>
internal sealed class InvisibleTwins(ReadContext context)
{
    private readonly List<(int Index, long Line)> suspects = [];

    public void NoteNewName(int index, ReadOnlySpan<byte> name)
    {
        if (!Ascii.IsValid(name) && FileText.Decode(name) is var text && PastedText.Visible(text) != text)
            suspects.Add((index, context.Line));
    }

    public void Refuse(NameList names)
    {
        if (suspects.Count == 0)
            return;
        var byLook = Enumerable.Range(0, names.Count).ToLookup(LookOf);
        foreach (var (index, line) in suspects)
        {
            if (byLook[LookOf(index)].FirstOrDefault(other => other != index, -1) is >= 0 and int twin)
            {
                throw context.ErrorAt(line, $"{Quoted.Of(names.Bytes(index))} differs from " +
                    $"{Quoted.Of(names.Bytes(twin))} only by an invisible character; delete it, or rename the column");
            }
        }

        string LookOf(int index) => PastedText.Visible(FileText.Decode(names.Bytes(index)));
    }
}
