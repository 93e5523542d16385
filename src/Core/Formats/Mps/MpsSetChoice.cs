using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// Picks the lines of one set in an RHS, RANGES or BOUNDS section: the set that was asked for, or else the first.
/// A line that names no set belongs with the line before it.
/// </summary>
internal sealed class MpsSetChoice(string section, string? wanted, ReadContext context)
{
    private byte[]? current;
    private string? chosen;
    private bool accepting;

    public string Name => chosen ?? "";

    public bool Accepts(ReadOnlySpan<byte> set)
    {
        if (current is null || !set.IsEmpty && !set.SequenceEqual(current))
            Enter(set);
        return accepting;
    }

    public void RequireFound()
    {
        if (wanted is not null && chosen is null)
            throw context.ErrorAt(0, $"there is no {section} set named {Quoted.Of(wanted)}");
    }

    private void Enter(ReadOnlySpan<byte> set)
    {
        current = set.ToArray();
        string name = FileText.Decode(set);
        accepting = name == (wanted ?? chosen ?? name);
        if (accepting)
            chosen = name;
        else if (wanted is null)
            context.Warn($"{section} set {Quoted.Of(name)} is left out: only the first, {Quoted.Of(Name)}, is used");
    }
}
