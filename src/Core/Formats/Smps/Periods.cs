namespace ParallelLp.Core.Formats.Smps;

/// <summary>What a time file says: the names of the stages, and the stage of each row and column of the core.</summary>
internal sealed record Periods(string[] Names, int[] OfRow, int[] OfColumn)
{
    public int Count => Names.Length;

    /// <summary>The stage with this name, or −1.</summary>
    public int IndexOf(string name) => Array.IndexOf(Names, name) is >= 0 and int stage
        ? stage
        : Array.FindIndex(Names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
}
