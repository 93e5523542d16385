using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// The names of the rows, or of the columns, in a basis file. Clp drops the blanks from a name, so we do too, unless
/// another name would then be the same. What is still not one word is replaced as in a model file.
/// </summary>
internal sealed class BasisNames(NameTable own)
{
    private static readonly LegalNames Words =
        new(letter => letter > ' ', name => name.IndexOf(PastedText.NoBreakSpace) >= 0);

    public NameTable Written => field ??= Words.Replace(WithoutBlanks(), "names", _ => { });

    /// <summary>The index of a name, as the model has it or as it is written, or −1.</summary>
    public int IndexOf(ReadOnlySpan<byte> name)
    {
        string text = FileText.Decode(name);
        return own.IndexOf(text) is >= 0 and int index ? index : Written.IndexOf(text);
    }

    private NameTable WithoutBlanks()
    {
        var names = new NameTable(own.Count);
        foreach (string name in own)
        {
            string joined = name.Replace(" ", "", StringComparison.Ordinal);
            names.Intern(own.IndexOf(joined) < 0 && names.IndexOf(joined) < 0 ? joined : name);
        }
        return names;
    }
}
