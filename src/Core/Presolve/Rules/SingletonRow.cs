using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A row with one entry, l ≤ a·x ≤ u, becomes bounds on x. The undo is <see cref="BoundTransfer"/>'s.
/// </summary>
internal sealed class SingletonRow() : RowRule("singleton rows")
{
    public override bool TryRemove(WorkingProgram program, int row)
    {
        if (program.Matrix.RowLength(row) != 1)
            return false;
        var entries = program.Matrix.Row(row);
        var (column, entry) = (entries.Index[0], entries.Value[0]);
        if (BoundTransfer.TryNarrow(program, row, column, entry, program.Sides(row) / entry))
            program.RemoveRow(row);
        return true;
    }
}
