using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Domains.Presolve;

/// <summary>The way back through a <see cref="DomainPass"/>.</summary>
/// <param name="Part">That of its own lines.</param>
/// <param name="LinkRows">The link rows that the domain touched before the pass.</param>
/// <param name="LinkColumns">The same for the link columns.</param>
/// <param name="HandedRows">The rows that it handed to the links.</param>
internal sealed record DomainUndo(PartUndo Part, int[] LinkRows, int[] LinkColumns, int[] HandedRows)
{
    /// <summary>
    /// The reduced cost of each link column starts at zero here, and so ends as the change that the domain makes to it.
    /// </summary>
    /// <param name="after">The point of the domain after the pass.</param>
    /// <param name="links">That of the links, as they were when they had taken in the domains' changes.</param>
    /// <param name="firstHanded">The row there of the first that this domain handed over.</param>
    public Restoration Restore(Restoration after, Restoration links, int firstHanded)
    {
        var before = Part.Widen(after);
        for (int k = 0; k < HandedRows.Length; k++)
            before.CopyRow(HandedRows[k], links, firstHanded + k);
        for (int k = 0; k < LinkRows.Length; k++)
            before.Dual[Part.Rows - LinkRows.Length + k] = links.Dual[LinkRows[k]];
        for (int k = 0; k < LinkColumns.Length; k++)
            before.Value[Part.Columns - LinkColumns.Length + k] = links.Value[LinkColumns[k]];
        Part.Log.UndoAll(before);
        return before;
    }
}
