using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column with no entries is fixed at the bound that its cost prefers, or else as near zero as it can be.
/// </summary>
internal sealed class EmptyColumn() : ColumnRule("empty columns")
{
    public override bool TryRemove(WorkingProgram program, int column)
    {
        if (program.Matrix.ColumnLength(column) != 0)
            return false;
        var bounds = program.Bounds(column);
        double cost = program.Cost(column), best = bounds.Toward(-cost);
        if (cost != 0 && double.IsFinite(best))
            FixedColumn.Fix(program, column, best);
        else if (Math.Abs(cost) <= Tolerances.NegligibleCost)
            FixedColumn.Drop(program, column);
        else
            program.ConcludeUnbounded((column, cost < 0 ? 1 : -1));
        return true;
    }
}
