using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// Narrows a column's bounds to those that a row implies.
/// Undo: if the reduced cost presses on a bound that came from the row, it moves to the row's dual.
/// </summary>
internal static class BoundTransfer
{
    /// <summary>Returns false if that is too dear, or with a verdict if the row contradicts the bounds.</summary>
    public static bool TryNarrow(WorkingProgram program, int row, int column, double entry, Interval implied)
    {
        var bounds = program.Bounds(column);
        if ((entry * bounds).Contradicts(entry * implied, program.Activity(row).Settled))
        {
            program.Verdict = PresolveVerdict.Infeasible;
            return false;
        }

        var narrowed = bounds.NarrowedTo(implied);
        if (narrowed == bounds)
            return true;
        if (!program.CanAffordBounds(column))
            return false;
        var step = new Step(row, column, entry, narrowed.Lower > bounds.Lower, narrowed.Upper < bounds.Upper);
        program.Log.Add(step, program.Matrix.Row(row));
        program.SetBounds(column, narrowed);
        return true;
    }

    private readonly record struct Step(int Row, int Column, double Entry, bool GaveLower, bool GaveUpper) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double reducedCost = point.ReducedCost[Column];
            if (reducedCost > 0 ? GaveLower : GaveUpper)
                point.ShiftDual(Row, row, reducedCost / Entry);
        }
    }
}
