using System.Runtime.CompilerServices;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// The dual simplex method for bounded variables, after Koberstein. It keeps every reduced cost on its right side,
/// shifting working costs where it must, and removes one primal infeasibility with each pivot. So it starts from any
/// basis, and ends with one that is feasible, and optimal for the shifted costs. Its candidates are basic positions.
/// </summary>
internal sealed class DualSimplex(BasicSolution solution, Perturbation perturbation)
    : SimplexMethod(solution, perturbation, solution.Form.Rows)
{
    /// <summary>The rows that one pivot may pass over because their weights proved far too small.</summary>
    private const int MostRejections = 4;

    private readonly DualRatioTest ratioTest = new(solution);
    private readonly DualWeights weights = new(solution.Tableau);
    private readonly IndexedVector flipped = new(solution.Form.Rows);

    /// <summary>The counted work before the current pivot began.</summary>
    private long workBefore;

    public bool UsesDevex => weights.UsesDevex;

    /// <summary>Moves the reduced cost of every nonbasic variable a little further to its right side.</summary>
    public void PerturbCosts(double ifBelow = double.PositiveInfinity)
    {
        var (moves, reducedCost) = (Solution.Moves, Solution.ReducedCost);
        for (int j = 0; j < moves.Length; j++)
        {
            if (moves[j] is Moves.Up or Moves.Down && Math.Abs(reducedCost[j]) < ifBelow)
                Solution.ShiftCost(j, reducedCost[j] + Sign(moves[j]) * Perturbation.For(Solution.Cost[j]));
        }
        Solution.Meter.Add(4L * moves.Length);
    }

    protected override void ShiftToFeasibility()
    {
        for (int j = 0; j < Solution.Moves.Length; j++)
        {
            if (Solution.DualInfeasibility(j) > BasicSolution.Tolerance)
                Solution.ShiftCost(j, Sign(Solution.Moves[j]) * Perturbation.For(0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override double Merit(int candidate) =>
        Solution.PrimalInfeasibility(Tableau.Basic[candidate]) is var violation and > BasicSolution.Tolerance
            ? violation * violation / weights[candidate]
            : 0;

    /// <summary>It leaves the chosen position's row of B⁻¹ in the tableau.</summary>
    protected override int Choose(PricingQueue queue)
    {
        workBefore = Solution.Meter.Spent;
        for (int rejections = 0; ; rejections++)
        {
            int position = queue.Best();
            if (position < 0)
                return position;
            Tableau.ComputeInverseRow(position);
            if (!weights.Correct(position) || rejections == MostRejections)
                return position;
            Reprice(position, Merit(position));
            if (queue.Best() == position)
                return position;
        }
    }

    protected override Step TryPivot(int candidate)
    {
        int position = candidate, leaving = Tableau.Basic[position], direction = Direction(leaving);
        Tableau.ComputeRow();
        double infeasibility = Solution.PrimalInfeasibility(leaving);
        int entering = ratioTest.Choose(direction, infeasibility, Negligible);
        if (entering < 0)
            return Step.None;
        if (Math.Abs(Tableau.Row[entering]) <= SmallPivot)
            entering = PassesSmallPivots ? ratioTest.Choose(direction, infeasibility, SmallPivot) : -1;
        if (entering < 0)
            return Step.Small;
        Tableau.ComputeColumn(entering);
        if (!Tableau.PivotsAgree(position, entering))
            return Step.Inexact;
        TakeStep(position, entering, direction);
        return Step.Taken;
    }

    protected override Exchange? ExactPivot(int candidate, double leastPivot)
    {
        int position = candidate, leaving = Tableau.Basic[position], direction = Direction(leaving);
        Tableau.ComputeRowExactly(position);
        int entering = ratioTest.Choose(direction, Solution.PrimalInfeasibility(leaving), leastPivot);
        return entering < 0 ? null : new Exchange(Tableau.Row[entering], () =>
        {
            foreach (int variable in ratioTest.Flips)
                Solution.Place(variable, Opposite(variable));
            Solution.Exchange(position, entering, BoundOf(direction), updateFactor: false);
        });
    }

    protected override SimplexOutcome NoPivotFor(int candidate) =>
        new(SimplexStatus.Infeasible, Tableau.Basic[candidate], Direction(Tableau.Basic[candidate]));

    private static int Sign(Moves moves) => moves == Moves.Up ? 1 : moves == Moves.Down ? -1 : 0;

    private static BasisStatus BoundOf(int direction) => direction > 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;

    private int Direction(int variable) => Solution.Value[variable] > Solution.Upper[variable] ? 1 : -1;

    private BasisStatus Opposite(int variable) => BoundOf(Solution.Status[variable] == BasisStatus.AtLower ? 1 : -1);

    private void TakeStep(int position, int entering, int direction)
    {
        // Harris's tolerance can choose a reduced cost that is already past zero. A shift keeps the step from going
        // back.
        int leaving = Tableau.Basic[position];
        if (Solution.ReducedCost[entering] / Tableau.Row[entering] * direction < 0)
            Solution.ShiftCost(entering, 0);
        double dualStep = Solution.ReducedCost[entering] / Tableau.Row[entering];
        Solution.StepDual(leaving, dualStep);

        weights.Update(position, pivotWork: Solution.Meter.Spent - workBefore);
        FlipBounds();
        double bound = direction > 0 ? Solution.Upper[leaving] : Solution.Lower[leaving];
        Solution.StepPrimal(entering, (Solution.Value[leaving] - bound) / Tableau.Column[position]);
        Solution.Exchange(position, entering, BoundOf(direction));
        RepriceAll(flipped);
        RepriceAll(Tableau.Column);
        if (Perturbation.Stalls(dualStep))
            PerturbCosts(ifBelow: BasicSolution.Tolerance);
    }

    /// <summary>
    /// Moves the variables whose breakpoints were passed to their other bounds, with one solve for all.
    /// </summary>
    private void FlipBounds()
    {
        flipped.Clear();
        if (ratioTest.Flips.Count == 0)
            return;
        var matrix = Solution.Form.Matrix;
        foreach (int variable in ratioTest.Flips)
        {
            double before = Solution.Value[variable];
            Solution.Place(variable, Opposite(variable));
            flipped.Add(Solution.Value[variable] - before, matrix.Indices(variable), matrix.Values(variable));
        }
        Tableau.Factor.Solve(flipped);
        foreach (int position in flipped.Nonzeros)
            Solution.Value[Tableau.Basic[position]] -= flipped[position];
    }

    private void RepriceAll(IndexedVector changed)
    {
        foreach (int position in changed.Nonzeros)
            Reprice(position, Merit(position));
        Solution.Meter.Add(6L * changed.Count);
    }
}
