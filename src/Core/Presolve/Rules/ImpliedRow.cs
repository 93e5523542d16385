using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// An inequality that holds within the <see cref="ImpliedBounds"/> that other rows give its columns is redundant.
/// Its dual stays zero. Such rows go only when the sweep ends, since the proof of a contradiction may need them.
/// </summary>
internal sealed class ImpliedRow() : SweepRule("implied rows")
{
    private readonly ImpliedBounds values = new();
    private WorkList? redundant;

    public override bool MapsForward => false;

    public override void Sweep(WorkingProgram program)
    {
        if (!HasInequality(program))
            return;
        var bounds = values.Start(program.Columns, program.Rows);
        for (int column = 0; column < bounds.Length; column++)
            bounds[column] = program.Bounds(column);

        // Equalities give their bounds first, since they stay in any case.
        for (int row = 0; row < program.Rows; row++)
        {
            if (program.OwnsRow(row) && program.Sides(row).IsPoint)
                Narrow(program, row);
        }
        redundant ??= new WorkList(program.Rows);
        Pass(program, redundant, narrows: true);
        if (values.Moves > 0)
            Pass(program, redundant, narrows: false);

        // The explanation sums upper sides, which a Farkas certificate takes with negative multipliers.
        if (values.IsContradictory)
        {
            var rows = values.Explain(program.Matrix.Row);
            program.ConcludeInfeasible([.. rows.Select(row => (row.Constraint, -row.Multiple))]);
        }
        while (redundant.Count > 0)
            program.RemoveRow(redundant.Take());
    }

    private static bool IsInequality(WorkingProgram program, int row) =>
        program.OwnsRow(row) && !program.Sides(row).IsPoint;

    private static bool HasInequality(WorkingProgram program)
    {
        int row = 0;
        while (row < program.Rows && !IsInequality(program, row))
            row++;
        return row < program.Rows;
    }

    private void Pass(WorkingProgram program, WorkList redundant, bool narrows)
    {
        for (int row = 0; row < program.Rows && !values.IsContradictory; row++)
        {
            if (!IsInequality(program, row) || redundant.Contains(row))
                continue;
            var entries = program.Matrix.Row(row);
            var sides = program.Sides(row);
            if ((!sides.HasUpper || values.Implies(row, entries, 1, sides.Upper))
                && (!sides.HasLower || values.Implies(row, entries, -1, -sides.Lower)))
                redundant.Add(row);
            else if (narrows)
                Narrow(program, row);
        }
    }

    private void Narrow(WorkingProgram program, int row)
    {
        var entries = program.Matrix.Row(row);
        var sides = program.Sides(row);
        if (sides.HasUpper)
            values.Narrow(row, entries, 1, sides.Upper);
        if (sides.HasLower)
            values.Narrow(row, entries, -1, -sides.Lower);
    }
}
