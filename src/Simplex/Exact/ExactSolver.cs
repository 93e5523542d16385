using ParallelLp.Simplex.Exact.Systems;
using ParallelLp.Simplex.Methods;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// Solves a minimisation with no tolerance. A basis is solved in fractions, and while it is not optimal, pivots in
/// doubles propose a better one. Where they get nowhere, the pivots are taken in fractions too. Any call may throw when
/// the meter's budget ends or its token is cancelled.
/// </summary>
internal sealed class ExactSolver(ExactForm form)
{
    /// <summary>Proposals are given up when this many in a row have no fewer faults than the best.</summary>
    private const int Patience = 6;

    private ExactCosts costs = ExactCosts.Of(form.Program);

    /// <summary>Once there is a ray, all that is left to find is a feasible point.</summary>
    private ExactPoint? ray;

    private MagnifiedPivots Doubles => field ??= new MagnifiedPivots(form);

    /// <param name="start">Any statuses, or null to start from the logicals.</param>
    /// <param name="isNearlyOptimal">Whether pivots in doubles could not improve the start as it is.</param>
    public ExactResult Solve(Basis? start, bool isNearlyOptimal)
    {
        if (Enumerable.Range(0, form.Variables).Any(variable => form.Range(variable) < 0))
            return new ExactResult.Infeasible([], default, []);
        var (outcome, status) = start is not null && isNearlyOptimal
            ? (SimplexOutcome.Optimal, [.. start.ColumnStatus, .. start.RowStatus])
            : (Doubles.Solve(start), Doubles.Status);

        ExactBasicSolution? best = null;
        for (int failures = 0; ; status = Doubles.Status)
        {
            long before = form.Meter.Spent;
            var basis = new ExactBasis(form, status);
            if (ProvesInfeasible(basis, outcome) is { } proof)
                return proof;
            var solution = new ExactBasicSolution(basis, costs);
            if (TryTakeRay(solution, outcome))
                (solution, best) = (new ExactBasicSolution(basis, costs), null);
            (best, failures) = best is null || solution.Faults < best.Faults ? (solution, 0) : (best, failures + 1);
            if (solution.Faults == 0 || failures == Patience)
                break;
            long solveWork = form.Meter.Spent - before;
            outcome = Doubles.Correct(solution);
            if (outcome.Status == SimplexStatus.Optimal && Doubles.Status.AsSpan().SequenceEqual(basis.Status))
                break;

            // The new basis will take about as much as the last, and half a solve is of no use.
            form.Meter.Check(stillToCome: solveWork);
        }

        var result = new ExactSimplex(form).Run(best!);
        return ray is not null && result is ExactResult.Optimal(var feasible)
            ? new ExactResult.Unbounded(feasible, ray)
            : result;
    }

    private static ExactResult.Infeasible? ProvesInfeasible(ExactBasis basis, SimplexOutcome outcome) =>
        outcome.Status == SimplexStatus.Infeasible && basis.Status[outcome.Variable] == BasisStatus.Basic
            ? ExactRays.Farkas(basis, basis.Multipliers(outcome.Variable, outcome.Direction))
            : null;

    private bool TryTakeRay(ExactBasicSolution solution, SimplexOutcome outcome)
    {
        if (outcome.Status != SimplexStatus.Unbounded || !solution.Improving.Contains(outcome.Variable))
            return false;
        var edge = solution.Basis.Edge(outcome.Variable, solution.Downhill(outcome.Variable));
        if (ExactRays.Blocking(solution.Basis, outcome.Variable, edge).Count > 0)
            return false;
        (ray, costs) = (edge, ExactCosts.None(form.Program));
        return true;
    }
}
