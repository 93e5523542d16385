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
    private readonly ParallelLines lines = new();

    public override void Sweep(WorkingProgram program)
    {
        var matrix = program.Matrix;
        lines.Start(matrix.RowsLeft);
        for (int row = 0; row < program.Rows; row++)
        {
            if (matrix.HasRow(row))
                lines.Add(row, matrix.Row(row));
        }
        foreach (var family in lines.Families())
        {
            for (int k = 1; k < family.Count; k++)
            {
                if (ParallelLines.Ratio(matrix.Row(family[k]), matrix.Row(family[0])) is not 0 and var ratio)
                    Merge(program, family[0], family[k], ratio);
            }
        }
    }

    private static void Merge(WorkingProgram program, int kept, int multiple, double ratio)
    {
        Interval sides = program.Sides(kept), given = program.Sides(multiple) / ratio;
        double size = program.Activity(kept).Settled + program.Activity(multiple).Settled / Math.Abs(ratio);
        if (sides.Contradicts(given, size))
        {
            program.Verdict = PresolveVerdict.Infeasible;
            return;
        }

        var narrowed = sides.NarrowedTo(given);
        program.Log.Add(new Step(kept, multiple, ratio, narrowed.Lower > sides.Lower, narrowed.Upper < sides.Upper));
        program.RemoveRow(multiple);
        program.SetSides(kept, narrowed);
    }

    private readonly record struct Step(int Kept, int Multiple, double Ratio, bool GaveLower, bool GaveUpper)
        : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double dual = point.Dual[Kept];
            if (dual > 0 ? GaveLower : GaveUpper)
                (point.Dual[Kept], point.Dual[Multiple]) = (0, dual / Ratio);
        }
    }
}
