using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Domains.Presolve;

/// <summary>The way back through one pass of presolve over a domain, or over the links.</summary>
/// <param name="Log">The steps that the rules took.</param>
/// <param name="Rows">The rows of the program that the pass began with.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="KeptRows">The row there of each own row that is left.</param>
/// <param name="KeptColumns">The same for the columns.</param>
internal sealed record PartUndo(UndoLog Log, int Rows, int Columns, int[] KeptRows, int[] KeptColumns)
{
    /// <summary>A point of the program before the pass, with only those lines that were left.</summary>
    public Restoration Widen(Restoration after)
    {
        var before = after.Blank(Rows, Columns);
        for (int i = 0; i < KeptRows.Length; i++)
            before.CopyRow(KeptRows[i], after, i);
        for (int j = 0; j < KeptColumns.Length; j++)
            before.CopyColumn(KeptColumns[j], after, j);
        return before;
    }
}
