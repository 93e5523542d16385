using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Methods;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Takes each nonbasic variable that lies between its bounds to one of them, while the basic variables keep the rows
/// true. If a basic variable reaches a bound first, the two are exchanged. Both have a reduced cost of zero, so no
/// dual changes. A free variable has no bound to go to, so it moves until something stops it, or else goes to zero.
/// </summary>
internal sealed class PrimalPush(BasicSolution solution)
{
    private readonly Tableau tableau = solution.Tableau;
    private readonly PrimalRatioTest ratioTest = new(solution);

    public static bool IsDue(BasicSolution solution, int variable) => solution.Status[variable] == BasisStatus.Zero;

    /// <param name="avoidHugeBounds">Whether huge bounds count as infinite, which keeps the values small.</param>
    /// <param name="pauses">As for <see cref="Pushes.Run"/>, whose result this returns.</param>
    public bool Run(bool avoidHugeBounds, Func<int, double, bool>? pauses = null)
    {
        var variables = Pushes.SparsestFirst(solution.WithStatus(BasisStatus.Zero), solution.Form.Matrix.Count);
        if (!Pushes.Run(solution, variables, variable => TryPush(variable, Target(variable, avoidHugeBounds)), pauses))
            return false;
        foreach (int variable in variables.Where(IsBetweenBounds))
            solution.Place(variable, Target(variable, avoidHugeBounds));
        return true;
    }

    private bool IsBetweenBounds(int variable) => IsDue(solution, variable);

    private BasisStatus Target(int variable, bool avoidHugeBounds)
    {
        double lower = solution.Lower[variable], upper = solution.Upper[variable], value = solution.Value[variable];
        var (nearer, bound) =
            value - lower <= upper - value ? (BasisStatus.AtLower, lower) : (BasisStatus.AtUpper, upper);
        bool usable = avoidHugeBounds ? !ComputationalForm.IsHuge(bound) : double.IsFinite(bound);
        return usable ? nearer : solution.RestingStatus(variable);
    }

    private bool TryPush(int variable, BasisStatus target)
    {
        if (!IsBetweenBounds(variable))
            return true;
        tableau.ComputeColumn(variable);
        double step = solution.ValueAt(variable, target) - solution.Value[variable];
        int direction = step > 0 ? 1 : -1;
        int position = target == BasisStatus.Zero
            ? AnyBlocking(variable, ref direction)
            : Blocking(direction, Math.Abs(step));
        if (position < 0)
        {
            StepWithinBounds(variable, step);
            solution.Place(variable, target);
            return true;
        }

        var (leaving, bound) = (tableau.Basic[position], ratioTest.BoundAhead(position, direction));
        step = ratioTest.StepToBound(position, direction);
        if (!tableau.TryExchangeByColumn(position, variable))
            return false;

        // The pushed variable now has the position, whose entry in the column is that of the one that left.
        tableau.Column.Value[position] = 0;
        StepWithinBounds(variable, step);
        solution.SwapStatuses(leaving, variable, bound);
        return true;
    }

    /// <summary>What the ratio test lets pass a bound is put back on it, so that errors do not add up.</summary>
    private void StepWithinBounds(int variable, double step)
    {
        var (column, basic) = (tableau.Column, tableau.Basic);
        var (value, lower, upper) = (solution.Value, solution.Lower, solution.Upper);
        value[variable] += step;
        if (step == 0)
            return;
        foreach (int position in column.Nonzeros)
        {
            int j = basic[position];
            value[j] = Extremes.Smaller(Extremes.Larger(value[j] - step * column[position], lower[j]), upper[j]);
        }
        solution.Meter.Add(4L * column.Count);
    }

    private int Blocking(int direction, double step) =>
        ratioTest.Choose(direction, step, Pushes.LeastPivot, Pushes.Tolerance);

    /// <summary>Tries the direction toward zero, and then the other, as far as the values stay moderate.</summary>
    private int AnyBlocking(int variable, ref int direction)
    {
        int position = Blocking(direction, Math.Abs(solution.Value[variable]) + ComputationalForm.Huge / 2);
        return position >= 0 ? position : Blocking(direction = -direction, ComputationalForm.Huge / 2);
    }
}
