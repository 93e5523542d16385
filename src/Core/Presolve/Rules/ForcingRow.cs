using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A row whose least activity is its upper side, or whose greatest is its lower, holds every column at a bound.
/// Undo: the row takes the smallest dual that gives all their reduced costs the right sign. If that is not zero,
/// the row is nonbasic, and the column that needed it is basic.
/// </summary>
internal sealed class ForcingRow() : RowRule("forcing rows")
{
    public override bool TryRemove(WorkingProgram program, int row)
    {
        var sides = program.Sides(row);
        ref readonly var activity = ref program.Activity(row);
        double above = activity.LeastAbove(sides.Upper), below = activity.GreatestBelow(sides.Lower);
        if (above < 0 && below < 0)
            return false;

        var (excess, size, direction) =
            above >= 0 ? (above, activity.Least.Size, -1) : (below, activity.Greatest.Size, 1);
        if (Tolerances.IsViolation(excess, size + activity.Settled))
            program.ConcludeInfeasible((row, direction));
        else if (!program.Shared.HasAnyColumn(program.Matrix.Row(row).Index))
            Force(program, row, direction);
        else
            return false;
        return true;
    }

    private static void Force(WorkingProgram program, int row, int direction)
    {
        var entries = program.Matrix.Row(row);
        program.Log.Add(new Step(row, direction, program.Sides(row).StatusToward(-direction)), entries);
        program.RemoveRow(row);
        foreach (var (column, entry) in entries)
            FixedColumn.Fix(program, column, program.Bounds(column).Toward(direction * entry));
    }

    /// <summary>The direction is 1 if the activity was forced up, and −1 if down. The dual has that sign.</summary>
    private readonly record struct Step(int Row, int Direction, VertexStatus Tight) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column) => Price(point, row);

        public void UndoRay(RayRestoration ray, Line row, Line column) => Price(ray, row);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            if (Price(vertex, row) is not (>= 0 and int entering))
                return;
            (vertex.ColumnStatus[entering], vertex.RowStatus[Row]) = (VertexStatus.Basic, Tight);
            vertex.ReducedCost[entering] = 0;
        }

        /// <summary>Sets the row's dual, and returns the column that decided it, or −1 if it stays zero.</summary>
        private int Price(Restoration point, Line row)
        {
            var (needed, neediest) = (0.0, -1);
            foreach (var (forced, entry) in row)
            {
                double need = Direction * point.ReducedCost[forced] / entry;
                if (need > needed)
                    (needed, neediest) = (need, forced);
            }
            if (needed > 0)
                point.ShiftDual(Row, row, Direction * needed);
            return neediest;
        }
    }
}
