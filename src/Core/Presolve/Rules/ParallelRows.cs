using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A row that is λ times another hands over its sides and goes.
/// Undo: if the dual presses on a side that was handed over, it goes back with it. In a basis, the row that
/// owns the active side is the nonbasic one.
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
            if (program.OwnsRow(row))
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
            double sign = given.Lower > sides.Upper ? 1 : -1;
            program.ConcludeInfeasible((multiple, sign / ratio), (kept, -sign));
            return;
        }

        var both = new Intersection(sides, given);
        program.Log.Add(new Step(kept, multiple, ratio, both));
        program.RemoveRow(multiple);
        program.SetSides(kept, both.Narrowed);
    }

    private readonly record struct Step(int Kept, int Multiple, double Ratio, Intersection Sides) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            double dual = point.Dual[Kept];
            if (Sides.HasMoved(dual))
                (point.Dual[Kept], point.Dual[Multiple]) = (0, dual / Ratio);
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) => Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            double dual = vertex.Dual[Kept];
            if (Sides.HandsBack(ref vertex.RowStatus[Kept], dual, Ratio, out vertex.RowStatus[Multiple]))
                (vertex.Dual[Kept], vertex.Dual[Multiple]) = (0, dual / Ratio);
        }

        public void Redo(Restoration point, Line row, Line column) => point.Dual[Kept] += Ratio * point.Dual[Multiple];
    }
}
