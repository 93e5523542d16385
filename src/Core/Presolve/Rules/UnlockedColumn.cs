using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column that can move one way without raising the cost or violating a row is fixed at the bound that stops it.
/// If there is none and the move is free, the column can satisfy all its rows alone, and they go with it.
/// Undo: it then moves as far as those rows need, and their duals stay zero. If it has to move, it is basic, and
/// the row that needs the most is not.
/// </summary>
internal sealed class UnlockedColumn() : ColumnRule("unlocked columns")
{
    public override bool TryRemove(WorkingProgram program, int column)
    {
        int direction = FreeDirection(program, column);
        if (direction == 0)
            return false;

        double bound = program.Bounds(column).Toward(direction);
        if (double.IsFinite(bound))
            FixedColumn.Fix(program, column, bound);
        else if (Math.Abs(program.Cost(column)) > Tolerances.NegligibleCost)
            program.ConcludeUnbounded((column, direction));
        else if (!program.Shared.HasAnyRow(program.Matrix.Column(column).Index))
            RemoveWithRows(program, column);
        else
            return false;
        return true;
    }

    /// <summary>
    /// For a shared column, whose locks in all parts are known. Its bounds close, and each part then removes it as
    /// fixed.
    /// </summary>
    public static void TryPin(WorkingProgram program, int column)
    {
        var (bounds, direction) = (program.Bounds(column), FreeDirection(program, column));
        if (direction == 0 || bounds.IsPoint || double.IsInfinity(bounds.Toward(direction)))
            return;
        program.Log.Add(new Pin(column, bounds.StatusToward(direction)));
        program.SetBounds(column, Interval.Point(bounds.Toward(direction)));
    }

    /// <summary>
    /// The way in which neither its cost nor any row resists the column: 1 for up, −1 for down, or 0.
    /// </summary>
    private static int FreeDirection(WorkingProgram program, int column)
    {
        var (locks, cost) = (program.Locks(column), program.Cost(column));
        return locks.Down == 0 && cost >= 0 ? -1 : locks.Up == 0 && cost <= 0 ? 1 : 0;
    }

    private static void RemoveWithRows(WorkingProgram program, int column)
    {
        foreach (var (row, entry) in program.Matrix.Column(column))
        {
            program.Log.Add(new Step(row, column, entry, program.Sides(row)), program.Matrix.Row(row));
            program.RemoveRow(row);
        }
        FixedColumn.Drop(program, column);
    }

    /// <summary>The reduced cost has the right sign by itself, so only a basis has anything to undo.</summary>
    private readonly record struct Pin(int Column, VertexStatus Status) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
        }

        public void UndoRay(RayRestoration ray, Line row, Line column)
        {
        }

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            if (vertex.ColumnStatus[Column] != VertexStatus.Basic)
                vertex.ColumnStatus[Column] = Status;
        }
    }

    private readonly record struct Step(int Row, int Column, double Entry, Interval Sides) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            var allowed = (Sides - Interval.Point(row.DotWithout(Column, point.Value))) / Entry;
            point.Value[Column] = allowed.Clamp(point.Value[Column]);
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) =>
            (this with { Sides = Sides.Directions }).Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            double before = vertex.Value[Column];
            Undo(vertex, row, column);
            if (vertex.Value[Column] == before)
                return;
            if (vertex.ColumnStatus[Column] == VertexStatus.Basic)
                vertex.RowStatus[vertex.BlockingRow] = VertexStatus.Basic;
            (vertex.ColumnStatus[Column], vertex.BlockingRow) = (VertexStatus.Basic, Row);
            vertex.RowStatus[Row] = Sides.HasLower ? VertexStatus.AtLower : VertexStatus.AtUpper;
        }
    }
}
