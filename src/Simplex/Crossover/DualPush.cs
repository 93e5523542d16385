using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Takes the reduced cost of each basic variable to zero, by moving the duals along that variable's row of B⁻¹. If a
/// nonbasic reduced cost reaches zero first, the two are exchanged. The pushed variable is at a bound, so it can leave
/// the basis with what is left of its reduced cost, and no value changes.
/// </summary>
internal sealed class DualPush(BasicSolution solution)
{
    private readonly Tableau tableau = solution.Tableau;
    private readonly List<(int Variable, double Pivot, double Room)> reached = [];

    public static bool IsDue(BasicSolution solution, int variable) =>
        solution.Status[variable] == BasisStatus.Basic && solution.ReducedCost[variable] != 0;

    public void Run()
    {
        var due = tableau.Basic.Where(variable => IsDue(solution, variable));
        Pushes.Run(solution, Pushes.SparsestFirst(due, RowLength), TryPush);
    }

    /// <summary>The variables that complete a starting basis are logicals, unless it needed repair.</summary>
    private int RowLength(int variable) =>
        variable < solution.Form.Columns ? 0 : solution.Form.Matrix.Transposed.Count(variable - solution.Form.Columns);

    private bool TryPush(int variable)
    {
        int position = tableau.PositionOf[variable];
        if (position < 0)
            return true;
        tableau.ComputeInverseRow(position);
        tableau.ComputeRow();
        double step = solution.ReducedCost[variable];
        int entering = FirstToReachZero(step);
        if (entering >= 0)
        {
            if (!tableau.TryExchangeByRow(position, entering))
                return false;
            step = solution.ReducedCost[entering] / tableau.Row[entering];
        }

        if (step != 0)
        {
            solution.StepDual(variable, step);
            foreach (int other in tableau.Row.Nonzeros)
            {
                if (solution.DualInfeasibility(other) > 0)
                    solution.ReducedCost[other] = 0;
            }
            solution.Meter.Add(2L * tableau.Row.Count);
        }
        if (entering >= 0)
            solution.SwapStatuses(variable, entering, solution.NearestStatus(variable));
        return true;
    }

    /// <summary>Harris's ratio test on the tableau's row. Returns −1 if the whole step can be taken.</summary>
    private int FirstToReachZero(double step)
    {
        var (row, limit) = (tableau.Row, Math.Abs(step));
        reached.Clear();
        foreach (int other in row.Nonzeros)
        {
            double pivot = Math.Abs(row[other]), room = Math.Abs(solution.ReducedCost[other]);
            var threatened = step * row[other] > 0 ? Moves.Up : Moves.Down;
            if (((solution.Moves[other] & threatened) == 0) | (pivot <= Pushes.LeastPivot) | (room > limit * pivot))
                continue;
            reached.Add((other, pivot, room));
            limit = Math.Min(limit, (room + Pushes.Tolerance) / pivot);
        }
        solution.Meter.Add(3L * row.Count);

        (int Variable, double Pivot) best = (-1, 0);
        foreach (var (other, pivot, room) in reached)
        {
            if (limit < Math.Abs(step) && room / pivot <= limit && pivot > best.Pivot)
                best = (other, pivot);
        }
        return best.Variable;
    }
}
