using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column with no upper bound asks aⱼ·y ≤ cⱼ of the duals, and one with no lower bound aⱼ·y ≥ cⱼ. If a column's
/// reduced cost has one sign within the <see cref="ImpliedBounds"/> of y, it is fixed at the bound that it presses on.
/// The columns that stay keep that sign true, so <see cref="FixedColumn"/>'s undo is all that it needs.
/// Columns are fixed only when the sweep ends, since the ray behind a contradiction may need them.
/// </summary>
internal sealed class DominatedColumn() : SweepRule("dominated columns")
{
    private readonly ImpliedBounds duals = new();
    private readonly List<(int Column, double Bound)> dominated = [];
    private bool[] isDominated = [];

    public override bool MapsForward => false;

    public override void Sweep(WorkingProgram program)
    {
        var signs = duals.Start(program.Rows, program.Columns);
        for (int row = 0; row < signs.Length; row++)
            signs[row] = program.Sides(row).Multipliers;

        if (isDominated.Length == 0)
            isDominated = new bool[program.Columns];

        // Singletons give their bounds first, so that longer columns that tie with them can go.
        Pass(program, longest: 1, narrows: true);
        int moves = duals.Moves;
        Pass(program, int.MaxValue, narrows: true);
        if (duals.Moves > moves)
            Pass(program, int.MaxValue, narrows: false);
        if (duals.IsContradictory)
            program.ConcludeUnbounded([.. duals.Explain(program.Matrix.Column)]);
        foreach (var (column, bound) in dominated)
            FixedColumn.Fix(program, column, bound);
        dominated.Clear();
    }

    private void Pass(WorkingProgram program, int longest, bool narrows)
    {
        var matrix = program.Matrix;
        for (int column = 0; column < program.Columns && !duals.IsContradictory; column++)
        {
            if (!program.OwnsColumn(column) || isDominated[column] || matrix.ColumnLength(column) > longest)
                continue;
            var entries = matrix.Column(column);
            var (bounds, cost) = (program.Bounds(column), program.Cost(column));
            if (bounds.HasLower && duals.Implies(column, entries, 1, cost))
                Mark(column, bounds.Lower);
            else if (bounds.HasUpper && duals.Implies(column, entries, -1, -cost))
                Mark(column, bounds.Upper);
            else if (narrows)
                Narrow(column, entries, bounds, cost);
        }
    }

    private void Mark(int column, double bound)
    {
        isDominated[column] = true;
        dominated.Add((column, bound));
    }

    private void Narrow(int column, Line entries, Interval bounds, double cost)
    {
        if (!bounds.HasUpper)
            duals.Narrow(column, entries, 1, cost);
        if (!bounds.HasLower)
            duals.Narrow(column, entries, -1, -cost);
    }
}
