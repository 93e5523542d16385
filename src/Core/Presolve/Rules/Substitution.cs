using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// Solves an equality for a column whose bounds are not needed, and removes both: one step of Gaussian elimination.
/// Undo: the row gives the column's value, and the column's zero reduced cost gives the row's dual. The column is
/// basic, and the row is not.
/// </summary>
internal static class Substitution
{
    /// <summary>
    /// The row is taken as an equality at <paramref name="side"/>. If it is not the row itself that makes the column's
    /// bounds needless, <paramref name="impliedBy"/> names the rows that do.
    /// </summary>
    public static void Eliminate(
        WorkingProgram program, int row, int column, double pivot, double side, ImplyingRows? impliedBy = null)
    {
        double cost = program.Cost(column);
        var entries = program.Matrix.Column(column);
        var tight = program.Sides(row).StatusAt(side);
        var step = new Step(row, column, pivot, side, cost, program.Bounds(column), tight, impliedBy ?? new(row, row));
        program.Log.Add(step, program.Matrix.Row(row), entries);

        program.RemoveColumn(column);
        program.SetSides(row, Interval.Point(side));
        program.AddToObjective(-cost / pivot, row);
        foreach (var (other, entry) in entries)
        {
            if (other != row)
                program.AddToRow(other, -entry / pivot, row);
        }
        program.RemoveRow(row);
    }

    /// <summary>The rows that imply a column's bounds. For a bound that is infinite it is −1.</summary>
    public readonly record struct ImplyingRows(int Lower, int Upper);

    private readonly record struct Step(
        int Row,
        int Column,
        double Pivot,
        double Side,
        double Cost,
        Interval Bounds,
        VertexStatus Tight,
        ImplyingRows ImpliedBy) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            point.Value[Column] = Bounds.Clamp((Side - row.DotWithout(Column, point.Value)) / Pivot);
            point.Dual[Row] = (Cost - column.DotWithout(Row, point.Dual)) / Pivot;
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) =>
            (this with { Side = 0, Cost = 0, Bounds = Bounds.Directions }).Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            Undo(vertex, row, column);
            (vertex.ColumnStatus[Column], vertex.RowStatus[Row]) = (VertexStatus.Basic, Tight);
        }

        /// <summary>A reduced cost that is on a bound moves to the dual of the row that implies the bound.</summary>
        public void Redo(Restoration point, Line row, Line column)
        {
            double reducedCost = Cost - column.DotWithout(-1, point.Dual);
            if ((reducedCost > 0 ? ImpliedBy.Lower : ImpliedBy.Upper) is >= 0 and int implying)
                point.Dual[implying] += reducedCost / column.Value[column.Index.IndexOf(implying)];
        }
    }
}
