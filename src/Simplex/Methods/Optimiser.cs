using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Solves the working problem of a basic solution with both simplex methods. The dual method makes the basis feasible,
/// at the price of shifted costs. With the costs restored, the primal method makes it optimal, at the price of shifted
/// bounds. They take turns, with ever smaller shifts, until neither has anything to do.
/// </summary>
internal sealed class Optimiser(BasicSolution solution)
{
    private const double FirstPerturbation = 5e-7;
    private const double LeastPerturbation = 1e-9;
    private const int MostTurns = 20;

    /// <summary>
    /// For a long way through a degenerate program. The first shifts are so near to the ratio test's tolerance that
    /// they leave many ties, and the dual method wanders among those.
    /// </summary>
    private const double LargePerturbation = 1e-2;

    /// <summary>With so many basic variables out of their bounds, an edit has put the optimum a long way off.</summary>
    private const int ManyViolations = 10;

    /// <summary>In phase one, a free variable's bounds. They are wide, so that it soon becomes basic.</summary>
    private const double FreeRange = 1000;

    private readonly Perturbation perturbation = new();

    /// <summary>The working bounds and costs before any shift. A basis that is optimal already needs no copy.</summary>
    private double[] lower = [], upper = [], cost = [];

    /// <summary>Whether the last run of a method changed a working cost or bound.</summary>
    private bool wasShifted;

    private DualSimplex Dual => field ??= new DualSimplex(solution, perturbation);

    private PrimalSimplex Primal => field ??= new PrimalSimplex(solution, perturbation);

    /// <summary>For a basis that is nearly optimal. The working bounds and costs are the same afterward.</summary>
    public SimplexOutcome Reoptimise()
    {
        solution.Recompute();
        if (PrimalViolations() == 0 && IsDualFeasible())
            return SimplexOutcome.Optimal;
        Remember();
        return TakeTurns();
    }

    /// <summary>The same for a basis that was optimal before the program was edited, and may now be far off.</summary>
    public SimplexOutcome ReoptimiseAfterEdits()
    {
        Remember();
        solution.Recompute();
        if (PrimalViolations() >= ManyViolations && AreMostReducedCostsZero())
        {
            perturbation.Size = LargePerturbation;
            Dual.PerturbCosts(ifBelow: BasicSolution.Tolerance);
        }
        return TakeTurns();
    }

    /// <summary>For a basis that is far from optimal, such as that of the logicals.</summary>
    public SimplexOutcome Solve()
    {
        Remember();
        solution.Recompute();
        if (!TryFlipToDualFeasibility())
        {
            RunPhaseOne();
            TryFlipToDualFeasibility();
        }
        Dual.PerturbCosts();
        solution.Recompute();
        if (RunDual() is { Status: not SimplexStatus.Optimal } end)
            return end;
        solution.Recompute();
        return TakeTurns();
    }

    private void Remember()
    {
        perturbation.Size = FirstPerturbation;
        if (solution.Form.Variables is var variables && cost.Length != variables)
            (lower, upper, cost) = (new double[variables], new double[variables], new double[variables]);
        solution.Lower.CopyTo(lower, 0);
        solution.Upper.CopyTo(upper, 0);
        solution.Cost.CopyTo(cost, 0);
    }

    /// <summary>The solution must just have been recomputed.</summary>
    private SimplexOutcome TakeTurns()
    {
        for (int turn = 0; turn < MostTurns; turn++)
        {
            bool isFeasible = PrimalViolations() == 0;
            if (isFeasible && IsDualFeasible())
                return SimplexOutcome.Optimal;
            var outcome = isFeasible ? RunPrimal(turn) : RunDual(turn);
            if (outcome.Status != SimplexStatus.Optimal)
                return outcome;

            // A method ends on a recomputed solution, so only undoing its shifts can put that out of date.
            if (wasShifted)
                solution.Recompute();
            if (isFeasible)
                perturbation.Size = Math.Max(perturbation.Size / 8, LeastPerturbation);
        }
        return SimplexOutcome.Stalled;
    }

    private SimplexOutcome RunDual(int turn = 0)
    {
        var outcome = Dual.Run(passesSmallPivots: turn < MostTurns / 2);
        wasShifted = !cost.AsSpan().SequenceEqual(solution.Cost);
        cost.CopyTo(solution.Cost, 0);
        return outcome;
    }

    private SimplexOutcome RunPrimal(int turn)
    {
        var outcome = Primal.Run(passesSmallPivots: turn < MostTurns / 2);
        wasShifted = !lower.AsSpan().SequenceEqual(solution.Lower) || !upper.AsSpan().SequenceEqual(solution.Upper);
        if (wasShifted)
            solution.SetBounds(lower, upper);
        return outcome;
    }

    private int PrimalViolations()
    {
        int count = 0;
        foreach (int j in solution.Tableau.Basic)
            count += solution.PrimalInfeasibility(j) <= BasicSolution.Tolerance ? 0 : 1;
        return count;
    }

    /// <summary>Among the variables that can move. That is usual where few have a cost, as in flux models.</summary>
    private bool AreMostReducedCostsZero()
    {
        int lead = 0;
        for (int j = 0; j < cost.Length; j++)
        {
            if (solution.Moves[j] != Moves.None)
                lead += Math.Abs(solution.ReducedCost[j]) < BasicSolution.Tolerance ? 1 : -1;
        }
        return lead > 0;
    }

    private bool IsDualFeasible()
    {
        for (int j = 0; j < solution.Status.Length; j++)
        {
            if (!(solution.DualInfeasibility(j) <= BasicSolution.Tolerance))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Puts each variable at the bound that its reduced cost presses on. Returns whether all have one.
    /// </summary>
    private bool TryFlipToDualFeasibility()
    {
        for (int j = 0; j < cost.Length; j++)
        {
            bool rises = solution.ReducedCost[j] < 0;
            if (solution.DualInfeasibility(j) > BasicSolution.Tolerance
                && !ComputationalForm.IsHuge(rises ? solution.Upper[j] : solution.Lower[j]))
            {
                solution.Place(j, rises ? BasisStatus.AtUpper : BasisStatus.AtLower);
            }
        }
        return IsDualFeasible();
    }

    /// <summary>
    /// Fourer's phase one: with each bound replaced by 0 if it is finite and by ±1 if not, every basis can be made dual
    /// feasible by flips, and the optimal one has the least total dual infeasibility in the true problem.
    /// </summary>
    private void RunPhaseOne()
    {
        var (phaseLower, phaseUpper) = (new double[cost.Length], new double[cost.Length]);
        for (int j = 0; j < cost.Length; j++)
        {
            bool falls = lower[j] < 0 && ComputationalForm.IsHuge(lower[j]);
            bool rises = upper[j] > 0 && ComputationalForm.IsHuge(upper[j]);
            double range = falls && rises ? FreeRange : 1;
            (phaseLower[j], phaseUpper[j]) = (falls ? -range : 0, rises ? range : 0);
        }
        solution.SetBounds(phaseLower, phaseUpper);
        TryFlipToDualFeasibility();
        Dual.PerturbCosts();
        solution.Recompute();
        RunDual();

        solution.SetBounds(lower, upper);
        for (int j = 0; j < cost.Length; j++)
        {
            if (solution.Status[j] != BasisStatus.Basic)
                solution.Place(j, solution.RestingStatus(j));
        }
        solution.Recompute();
    }
}
