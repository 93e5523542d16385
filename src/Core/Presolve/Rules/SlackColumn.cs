using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column with one entry is its row's slack: the row's sides widen by its range, and it goes. If it has a cost, the
/// row must be an equality, which spreads that cost over the other columns.
/// Undo: the column takes up what the row leaves, and its cost returns to the row's dual. For a basis, the widened
/// row is the <see cref="MergedPair"/> of the row's activity and the column.
/// </summary>
internal sealed class SlackColumn() : SweepRule("slack columns")
{
    public override void Sweep(WorkingProgram program)
    {
        var matrix = program.Matrix;

        // Each undo holds a copy of the row, so a row gives up one slack in a sweep.
        var isWidened = new bool[program.Rows];
        for (int column = 0; column < program.Columns; column++)
        {
            if (!program.OwnsColumn(column) || matrix.ColumnLength(column) != 1)
                continue;
            var entries = matrix.Column(column);
            var (row, entry) = (entries.Index[0], entries.Value[0]);
            if (isWidened[row] || !program.OwnsRow(row) || (program.Cost(column) != 0 && !program.Sides(row).IsPoint))
                continue;
            Absorb(program, row, column, entry);
            isWidened[row] = true;
        }
    }

    private static void Absorb(WorkingProgram program, int row, int column, double entry)
    {
        Interval sides = program.Sides(row), bounds = program.Bounds(column);
        double price = program.Cost(column) / entry;
        var step = new Step(row, column, entry, price, sides, bounds, program.Rest(column));
        program.Log.Add(step, program.Matrix.Row(row));
        program.AddToObjective(-price, row);
        program.RemoveColumn(column, bounds.Clamp(0));
        program.SetSides(row, sides - entry * bounds);
    }

    private readonly record struct Step(
        int Row, int Column, double Entry, double Price, Interval Sides, Interval Bounds, double Rest) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double others = row.DotWithout(Column, point.Value);
            var allowed = new Interval(Sides.Lower - others, Sides.Upper - others) / Entry;
            point.Value[Column] = Bounds.Clamp(allowed.Clamp(0));
            Reprice(point);
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) =>
            (this with { Price = 0, Sides = Sides.Directions, Bounds = Bounds.Directions }).Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            var pair = new MergedPair(new(Sides, Sides.SmallerBound), new(Bounds, Rest), -Entry);
            double others = row.DotWithout(Column, vertex.Value);
            var (activity, slack) = pair.Split(vertex.RowStatus[Row], others, vertex.Dual[Row]);
            vertex.RowStatus[Row] = activity.Status;
            (vertex.Value[Column], vertex.ColumnStatus[Column]) = slack;
            Reprice(vertex);
        }

        public void Redo(Restoration point, Line row, Line column) => point.Dual[Row] -= Price;

        private void Reprice(Restoration point)
        {
            point.ReducedCost[Column] = -Entry * point.Dual[Row];
            point.Dual[Row] += Price;
        }
    }
}
