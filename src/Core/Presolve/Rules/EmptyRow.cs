using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>A row with no entries holds if its sides allow zero. Its dual stays zero.</summary>
internal sealed class EmptyRow() : RowRule("empty rows")
{
    public override bool TryRemove(WorkingProgram program, int row)
    {
        if (program.Matrix.RowLength(row) != 0)
            return false;
        if (Interval.Point(0).Contradicts(program.Sides(row), program.Activity(row).Settled))
            program.ConcludeInfeasible((row, program.Sides(row).Lower > 0 ? 1 : -1));
        else
            program.RemoveRow(row);
        return true;
    }
}
