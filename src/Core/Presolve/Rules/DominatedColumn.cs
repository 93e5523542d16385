using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column whose reduced cost has one sign for all duals within their <see cref="DualBounds"/> is fixed at the bound
/// that it presses on. The reduced cost may reach zero only if no dual bound rests on the column. Either way its dual
/// constraint follows from those that stay, so <see cref="FixedColumn"/>'s undo prices it with the right sign.
/// </summary>
internal sealed class DominatedColumn() : SweepRule("dominated columns")
{
    /// <summary>The share of its terms by which a reduced cost must clear zero to count as having a strict sign.</summary>
    private const double StrictMargin = 1e-6;

    public override void Sweep(WorkingProgram program)
    {
        var duals = new DualBounds(program);
        Pass(program, duals, longest: 1);
        int moves = duals.Moves;
        Pass(program, duals, int.MaxValue);
        if (duals.Moves > moves)
            Pass(program, duals, int.MaxValue);
    }

    private static void Pass(WorkingProgram program, DualBounds duals, int longest)
    {
        var matrix = program.Matrix;
        for (int column = 0; column < program.Columns && program.Verdict == PresolveVerdict.Reduced; column++)
        {
            if (!matrix.HasColumn(column) || matrix.ColumnLength(column) > longest)
                continue;
            var entries = matrix.Column(column);
            var price = duals.Price(entries);
            if (!TryFix(program, column, price, duals.IsSource(column)))
                duals.Narrow(column, entries, price);
        }
    }

    private static bool TryFix(WorkingProgram program, int column, in PriceRange price, bool isSource)
    {
        var bounds = program.Bounds(column);
        double cost = program.Cost(column), size = Math.Abs(cost) + price.Size;
        bool Clears(double reducedCost) =>
            isSource ? reducedCost > StrictMargin * size : reducedCost >= -Tolerances.Rounding * Math.Abs(cost);

        if (price.InfiniteAbove == 0 && bounds.HasLower && Clears(cost - price.Greatest))
            FixedColumn.Fix(program, column, bounds.Lower);
        else if (price.InfiniteBelow == 0 && bounds.HasUpper && Clears(price.Least - cost))
            FixedColumn.Fix(program, column, bounds.Upper);
        return !program.Matrix.HasColumn(column);
    }
}
