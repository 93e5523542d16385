using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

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
            DropSide(program, row, needed);
        return needed.IsFree;
    }

    private static void DropSide(WorkingProgram program, int row, Interval needed)
    {
        program.Log.Add(new Step(row, needed.Multipliers));
        program.SetSides(row, needed);
    }

    /// <summary>There is nothing to undo. Going forward, a dual on the dropped side is left to the columns.</summary>
    private readonly record struct Step(int Row, Interval Signs) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
        }

        public void UndoRay(RayRestoration ray, Line row, Line column)
        {
        }

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
        }

        public void Redo(Restoration point, Line row, Line column) => point.Dual[Row] = Signs.Clamp(point.Dual[Row]);
    }
}
