using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// Narrows a column's bounds to those that a row implies.
/// Undo: if the reduced cost presses on a bound that came from the row, it moves to the row's dual. In a basis, a
/// column that is held at such a bound becomes basic in exchange for what gave the bound: the row if it is a singleton,
/// and the other column if it is a doubleton equation.
/// </summary>
internal static class BoundTransfer
{
    /// <summary>Returns false if that is not allowed, or with a verdict if the row contradicts the bounds.</summary>
    public static bool TryNarrow(WorkingProgram program, int row, int column, double entry, Interval implied)
    {
        var bounds = program.Bounds(column);
        if ((entry * bounds).Contradicts(entry * implied, program.Activity(row).Settled))
        {
            program.ConcludeInfeasible((row, (entry * implied).Lower > (entry * bounds).Upper ? 1 : -1));
            return false;
        }

        var narrowed = bounds.NarrowedTo(implied);
        if (narrowed == bounds)
            return true;
        if (!program.MayNarrow(column))
            return false;
        program.Log.Add(new Step(row, column, entry, new Intersection(bounds, implied)), program.Matrix.Row(row));
        program.SetBounds(column, narrowed);
        return true;
    }

    private readonly record struct Step(int Row, int Column, double Entry, Intersection Bounds) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double reducedCost = point.ReducedCost[Column];
            if (Bounds.HasMoved(reducedCost))
                point.ShiftDual(Row, row, reducedCost / Entry);
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) => Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            bool isSingleton = row.Count == 1;
            int other = isSingleton || row.Index[0] != Column ? 0 : 1;
            double reducedCost = vertex.ReducedCost[Column], slope = isSingleton ? Entry : -Entry / row.Value[other];
            if (!Bounds.HandsBack(ref vertex.ColumnStatus[Column], reducedCost, slope, out var giver))
                return;
            if (isSingleton)
                vertex.RowStatus[Row] = giver;
            else
                vertex.ColumnStatus[row.Index[other]] = giver;
            vertex.ShiftDual(Row, row, reducedCost / Entry);
            vertex.ReducedCost[Column] = 0;
        }
    }
}
