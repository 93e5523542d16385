using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A row that is λ times another hands over its sides and goes.
/// Undo: if the dual presses on a side that was handed over, it goes back with it.
/// </summary>
internal sealed class ParallelRows() : SweepRule("parallel rows")
{
    public override void Sweep(WorkingProgram program)
    {
        var matrix = program.Matrix;
        var seen = new ParallelLines(matrix.RowsLeft);
        for (int row = 0; row < program.Rows && program.Verdict == PresolveVerdict.Reduced; row++)
        {
            if (!matrix.HasRow(row) || matrix.RowLength(row) == 0)
                continue;
            int twin = seen.Add(row, ParallelLines.Hash(matrix.Row(row)));
            if (twin >= 0 && ParallelLines.Ratio(matrix.Row(twin), matrix.Row(row)) is not 0 and var ratio)
                Merge(program, row, twin, ratio);
        }
    }

    private static void Merge(WorkingProgram program, int kept, int multiple, double ratio)
    {
        Interval sides = program.Sides(kept), given = program.Sides(multiple) / ratio;
        if (sides.Contradicts(given, program.Activity(kept).Settled + program.Activity(multiple).Settled / Math.Abs(ratio)))
        {
            program.Verdict = PresolveVerdict.Infeasible;
            return;
        }

        var narrowed = sides.NarrowedTo(given);
        program.Log.Add(new Step(kept, multiple, ratio, narrowed.Lower > sides.Lower, narrowed.Upper < sides.Upper));
        program.RemoveRow(multiple);
        program.SetSides(kept, narrowed);
    }

    private readonly record struct Step(int Kept, int Multiple, double Ratio, bool GaveLower, bool GaveUpper) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double dual = point.Dual[Kept];
            if (dual > 0 ? GaveLower : GaveUpper)
                (point.Dual[Kept], point.Dual[Multiple]) = (0, dual / Ratio);
        }
    }
}
