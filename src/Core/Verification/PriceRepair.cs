using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// A reduced cost of the wrong sign is judged against its column's own terms. Where presolve has merged a small column
/// with large ones, the rounding of the large terms can come back on the small. A shift of one row's dual hands it to
/// the row's other columns, and is made only if it is no more than rounding there.
/// </summary>
internal sealed class PriceRepair
{
    /// <summary>The passes over the matrix that the search for rows may cost.</summary>
    private const int MostPasses = 10;

    /// <summary>The most that a shift may add to any other error.</summary>
    private const double Rounding = 1e-12;

    private readonly LinearProgram program;
    private readonly double[] dual;
    private readonly double[] reducedCost;
    private readonly double[] size;
    private long budget;

    private PriceRepair(LinearProgram program, MeasuredPoint start)
    {
        (this.program, dual, reducedCost) = (program, [.. start.Point.Dual], [.. start.ReducedCost]);
        size = [.. program.Cost.Select((cost, j) => 1 + Math.Abs(cost) + Optimality.Price(program, j, dual).Size)];
        budget = (long)MostPasses * program.Matrix.Nonzeros;
    }

    /// <summary>The point with other duals, for each column whose error is above the tolerance.</summary>
    public static Point Of(LinearProgram program, MeasuredPoint start, double tolerance)
    {
        var repair = new PriceRepair(program, start);
        for (int j = 0; j < program.Columns && repair.budget > 0; j++)
        {
            if (repair.Error(j, repair.reducedCost[j]) > tolerance)
                repair.Relieve(j);
        }
        return start.Point with { Dual = repair.dual };
    }

    private double Error(int column, double price) =>
        Optimality.WrongPart(price, program.Lower[column], program.Upper[column]) / size[column];

    private void Relieve(int column)
    {
        var rows = program.Matrix.Indices(column);
        var entries = program.Matrix.Values(column);
        for (int k = 0; k < rows.Length; k++)
        {
            double shift = reducedCost[column] / entries[k];
            if (IsHarmless(rows[k], shift))
            {
                Shift(rows[k], shift);
                return;
            }
        }
    }

    private bool IsHarmless(int row, double shift)
    {
        var columns = program.Matrix.Transposed.Indices(row);
        var entries = program.Matrix.Transposed.Values(row);
        budget -= columns.Length;
        for (int k = 0; k < columns.Length; k++)
        {
            double price = reducedCost[columns[k]];
            if (Error(columns[k], price - entries[k] * shift) > Error(columns[k], price) + Rounding)
                return false;
        }
        return Optimality.WrongPart(dual[row] + shift, program.RowLower[row], program.RowUpper[row]) <= Rounding;
    }

    private void Shift(int row, double shift)
    {
        var columns = program.Matrix.Transposed.Indices(row);
        var entries = program.Matrix.Transposed.Values(row);
        dual[row] += shift;
        for (int k = 0; k < columns.Length; k++)
            reducedCost[columns[k]] -= entries[k] * shift;
    }
}
