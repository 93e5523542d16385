using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A side that the row cannot pass within the bounds of its columns is dropped, and so is a row with no side left.
/// Its dual stays zero.
/// </summary>
internal sealed class RedundantRow() : RowRule("redundant rows")
{
    public override bool TryRemove(WorkingProgram program, int row)
    {
        var sides = program.Sides(row);
        ref readonly var activity = ref program.Activity(row);
        var needed = new Interval(
            activity.LeastAbove(sides.Lower) >= 0 ? double.NegativeInfinity : sides.Lower,
            activity.GreatestBelow(sides.Upper) >= 0 ? double.PositiveInfinity : sides.Upper);
        if (needed.IsFree)
            program.RemoveRow(row);
        else if (needed != sides && !sides.IsPoint)
            program.SetSides(row, needed);
        return needed.IsFree;
    }
}
