using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Simplex.Ranging;

/// <summary>
/// Ranges of costs and sides at an optimal basis. If a basic variable's cost changes by δ, the reduced costs lose δ
/// times its row of the tableau. If a binding side changes by δ, the basic values lose δ times its logical's column.
/// Each range is thus a ratio test in both directions, and takes one solve.
/// </summary>
internal sealed class RangeAnalysis
{
    /// <summary>An entry up to this share of the largest in its row or column of the tableau is rounding.</summary>
    private const double Rounding = 1e-11;

    private const double Infinity = double.PositiveInfinity;

    private readonly BasicSolution solution;
    private readonly ComputationalForm form;
    private readonly Tableau tableau;

    private RangeAnalysis(BasicSolution solution) =>
        (this.solution, form, tableau) = (solution, solution.Form, solution.Tableau);

    /// <summary>Returns null if the vertex's basis is too near to singular to be factored again.</summary>
    public static SensitivityRanges? Of(
        LinearProgram program, ObjectiveSense sense, RoundedVertex vertex, Scales scales, WorkMeter meter)
    {
        var solution = new BasicSolution(new ComputationalForm(program, scales), meter);
        solution.StartFrom(vertex.Basis);
        if (solution.Tableau.Repairs > 0)
            return null;
        var analysis = new RangeAnalysis(solution);
        analysis.Take(vertex);
        var (costLower, costUpper) = analysis.Each(program.Columns, column => analysis.CostRange(column, sense));
        var (sideLower, sideUpper) = analysis.Each(program.Rows, analysis.SideRange);
        return new SensitivityRanges(costLower, costUpper, sideLower, sideUpper);
    }

    /// <summary>The vertex has been refined, so its numbers are better than any that a solve here would give.</summary>
    private void Take(RoundedVertex vertex)
    {
        for (int j = 0, row = -form.Columns; j < form.Variables; j++, row++)
        {
            solution.Value[j] = (row < 0 ? vertex.Point.Value[j] : vertex.Activity[row]) / form.Unit[j];
            solution.ReducedCost[j] = (row < 0 ? vertex.ReducedCost[j] : vertex.Point.Dual[row]) / form.DualUnit(j);
        }
    }

    private (double[] Lower, double[] Upper) Each(int count, Func<int, (double, double)> range)
    {
        var (lower, upper) = (new double[count], new double[count]);
        for (int k = 0; k < count; k++)
        {
            solution.Meter.Check();
            var (least, most) = range(k);
            (lower[k], upper[k]) = (least + 0.0, most + 0.0); // Adding zero turns −0 into 0.
        }
        return (lower, upper);
    }

    private (double, double) CostRange(int column, ObjectiveSense sense)
    {
        var change = new Interval();
        if (tableau.PositionOf[column] is >= 0 and int position)
        {
            tableau.ComputeInverseRow(position);
            tableau.ComputeRow();
            double negligible = Rounding * Largest(tableau.InverseRow);
            foreach (int variable in tableau.Row.Nonzeros)
            {
                if (Math.Abs(tableau.Row[variable]) > negligible)
                    KeepSignOfReducedCost(ref change, variable, -tableau.Row[variable]);
            }
        }
        else
        {
            KeepSignOfReducedCost(ref change, column, 1);
        }
        var (least, most) = change.Around(form.Program.Cost[column], form.DualUnit(column));
        return sense == ObjectiveSense.Minimize ? (least, most) : (-most, -least);
    }

    private void KeepSignOfReducedCost(ref Interval change, int variable, double rate)
    {
        var moves = solution.Moves[variable];
        double lower = (moves & Moves.Up) != 0 ? 0 : -Infinity, upper = (moves & Moves.Down) != 0 ? 0 : Infinity;
        change.Keep(solution.ReducedCost[variable], rate, lower, upper);
    }

    private (double, double) SideRange(int row)
    {
        int logical = form.Columns + row;
        double lower = form.Program.RowLower[row], upper = form.Program.RowUpper[row];
        var status = solution.Status[logical];
        if (status is BasisStatus.Basic or BasisStatus.Zero)
            return SlackRange(Math.Clamp(solution.Value[logical] * form.Unit[logical], lower, upper), lower, upper);

        var change = new Interval();
        tableau.ComputeColumn(logical);
        double negligible = Rounding * Largest(tableau.Column);
        foreach (int position in tableau.Column.Nonzeros)
        {
            int basic = tableau.Basic[position];
            if (Math.Abs(tableau.Column[position]) > negligible)
                change.Keep(solution.Value[basic], -tableau.Column[position], form.Lower[basic], form.Upper[basic]);
        }

        // A side that passed the row's other side would leave no feasible point.
        bool atUpper = status == BasisStatus.AtUpper;
        var (least, most) = change.Around(atUpper ? upper : lower, form.Unit[logical]);
        return lower == upper ? (least, most)
            : atUpper ? (Math.Max(least, lower), most)
            : (least, Math.Min(most, upper));
    }

    /// <summary>A side that does not bind may move away without end, and come as near as the activity.</summary>
    private static (double, double) SlackRange(double activity, double lower, double upper) =>
        lower == upper ? (lower, upper)
        : double.IsInfinity(lower) && double.IsInfinity(upper) ? (-Infinity, Infinity)
        : upper - activity <= activity - lower ? (activity, Infinity)
        : (-Infinity, activity);

    private static double Largest(IndexedVector vector)
    {
        double largest = 0;
        foreach (int place in vector.Nonzeros)
            largest = Math.Max(largest, Math.Abs(vector[place]));
        return largest;
    }

    /// <summary>The changes δ that are still allowed. Zero always is.</summary>
    private struct Interval()
    {
        private double least = -Infinity;
        private double most = Infinity;

        /// <summary>Allows only those with lower ≤ value + δ·rate ≤ upper.</summary>
        public void Keep(double value, double rate, double lower, double upper)
        {
            double toLower = Math.Min(lower - value, 0) / rate, toUpper = Math.Max(upper - value, 0) / rate;
            least = Math.Max(least, Math.Min(toLower, toUpper));
            most = Math.Min(most, Math.Max(toLower, toUpper));
        }

        public readonly (double, double) Around(double datum, double unit) =>
            (datum + least * unit, datum + most * unit);
    }
}
