using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Threading;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Crossover;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Methods;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Simplex;

/// <summary>
/// The simplex method on one program. It is given a start, in one of three ways, and then either optimises in working
/// precision, or finishes with a checked claim. Any call may throw when the meter's budget ends or its token is
/// cancelled.
/// </summary>
internal sealed class SimplexSolver
{
    /// <summary>The relative gap at which a vertex on huge bounds has lost too many digits to be of use.</summary>
    private const double LostDigits = 1e-9;

    /// <summary>A vertex may meet its rows this many times less well than a nearer optimum that is none.</summary>
    private const double MoreRounding = 10;

    private readonly Optimiser optimiser;
    private bool startsCold;

    public SimplexSolver(LinearProgram program, Scales scales, WorkMeter meter)
        : this(new ComputationalForm(program, scales), meter)
    {
    }

    /// <summary>A factor that is kept from another solver must have the same meter.</summary>
    public SimplexSolver(ComputationalForm form, WorkMeter meter, LuFactor? kept = null)
    {
        Solution = new BasicSolution(form, meter, kept);
        optimiser = new Optimiser(Solution);
        meter.Add(4L * form.Matrix.Nonzeros + 30L * form.Variables);
    }

    public BasicSolution Solution { get; }

    /// <summary>Whether the basis is that of an earlier solve, since which the program has been edited.</summary>
    public bool FollowsEdits { get; set; }

    /// <summary>
    /// Whether refinement goes on to the last digits of the scaled problem. On a large program, that is far quicker
    /// than the exact arithmetic that any violation which is left would call for.
    /// </summary>
    public bool RefinesToLastDigits { get; init; }

    private IterativeRefinement Refinement => field ??= new IterativeRefinement(Solution, optimiser);

    public void StartFromLogicals()
    {
        Solution.StartFromLogicals();
        startsCold = true;
    }

    public void StartFrom(Basis basis) => Solution.StartFrom(basis);

    /// <summary>
    /// Goes back to a basis that this form has had. Variables that stay basic keep their positions, and so their
    /// steepest-edge weights.
    /// </summary>
    public void ReturnTo(Basis basis)
    {
        BasisStatus[] status = [.. basis.Columns, .. basis.Rows];
        int[] basic = [.. Solution.Tableau.Basic];
        for (int j = 0, position = 0; j < status.Length; j++)
        {
            if (status[j] != BasisStatus.Basic || Solution.Tableau.PositionOf[j] >= 0)
                continue;
            while (status[basic[position]] == BasisStatus.Basic)
                position++;
            basic[position] = j;
        }
        Solution.StartFrom(basis, basic);
        Solution.Refactor();
    }

    /// <summary>Crosses over from a point. The nearer it is to optimal, the less is left to do.</summary>
    public void StartFrom(Point point, ThreadTeam? team = null, IPushHelpers? helpers = null) =>
        PointToBasis.Run(Solution, point, new BlockWorkers(team ?? ThreadTeam.Serial, helpers));

    /// <summary>
    /// For a form that has loaded new bounds. A nonbasic variable whose bound has gone would jump to its other one, and
    /// lose the feasibility of the basis. So its old place serves for a while as that other bound, and the primal
    /// method moves it on from there. <see cref="Optimise"/> must follow.
    /// </summary>
    public void MoveOnFromRemovedBounds()
    {
        var (form, status, value) = (Solution.Form, Solution.Status, Solution.Value);
        double[]? lower = null, upper = null;
        for (int j = 0; j < status.Length; j++)
        {
            if (status[j] == BasisStatus.AtUpper && double.IsInfinity(form.Upper[j]) && value[j] > form.Lower[j])
                (lower ??= [.. form.Lower])[j] = value[j];
            else if (status[j] == BasisStatus.AtLower && double.IsInfinity(form.Lower[j]) && value[j] < form.Upper[j])
                (upper ??= [.. form.Upper])[j] = value[j];
        }
        if (lower is null && upper is null)
            return;
        form.Cost.CopyTo(Solution.Cost, 0);
        Solution.SetBounds(lower ?? form.Lower, upper ?? form.Upper);
        optimiser.Reoptimise();
    }

    /// <summary>
    /// Pivots to the working tolerance, and leaves the basis and its point in <see cref="Solution"/>.
    /// </summary>
    public void Optimise()
    {
        Solution.RestoreForm();
        var outcome = startsCold ? optimiser.Solve()
            : FollowsEdits ? optimiser.ReoptimiseAfterEdits()
            : optimiser.Reoptimise();
        startsCold = false;
        if (outcome.Status != SimplexStatus.Optimal)
            Solution.Recompute();
    }

    /// <summary>Pivots until a claim holds in the program's own units.</summary>
    public SimplexResult Finish()
    {
        if (startsCold)
            Optimise();
        var result = Refinement.Run(RefinesToLastDigits);
        return result is SimplexResult.Optimal optimal ? AmongHugeBounds(optimal) : result;
    }

    /// <summary>The point of the basis as it stands after a solve was cut off, in whichever phase.</summary>
    public Point LastPoint()
    {
        Solution.Meter.Unlimited(() =>
        {
            Solution.RestoreForm();
            Solution.Recompute();
        });
        return Solution.Point;
    }

    /// <summary>
    /// Chooses between optima where huge bounds leave a choice. A true vertex is best, unless its size costs the
    /// objective or the rows their digits. If the budget ends first, the optimum in hand stands.
    /// </summary>
    private SimplexResult.Optimal AmongHugeBounds(SimplexResult.Optimal best)
    {
        try
        {
            List<int> idle = [.. Enumerable.Range(0, Solution.Form.Variables).Where(IsAtHugeBoundForNoGain)];
            if (idle.Count > 0 && (HasLostGap(best) || RowRounding(best) > VertexErrors.Tolerance))
            {
                idle.ForEach(variable => Solution.Place(variable, Solution.RestingStatus(variable)));
                if (Refinement.Run() is not SimplexResult.Optimal near)
                    return best;
                best = near;
            }
            if (!RestsBetweenBounds())
                return best;

            best = best with { IsBasic = false };
            new PrimalPush(Solution).Run(avoidHugeBounds: false);
            double allowed = Math.Max(VertexErrors.Tolerance, MoreRounding * RowRounding(best));
            return Refinement.Run() is SimplexResult.Optimal far && !RestsBetweenBounds()
                && !HasLostGap(far) && RowRounding(far) <= allowed
                    ? far
                    : best;
        }
        catch (OverBudgetException)
        {
            return best;
        }
    }

    /// <summary>By how much a row can be missed because its terms are rounded to doubles.</summary>
    private static double RowRounding(SimplexResult.Optimal optimum) =>
        Math.ScaleB(DenseVectors.Largest(optimum.Sums.RowTerms), -53);

    private bool HasLostGap(SimplexResult.Optimal optimum)
    {
        var (point, _, reducedCost, _) = optimum.Vertex;
        return Optimality.Measure(Solution.Form.Program, point, reducedCost, optimum.Sums).Gap > LostDigits;
    }

    private bool IsAtHugeBoundForNoGain(int variable) =>
        ComputationalForm.IsHuge(Solution.Value[variable]) && Solution.ReducedCost[variable] == 0
        && Solution.Status[variable] != BasisStatus.Basic
        && Solution.Status[variable] != Solution.RestingStatus(variable);

    private bool RestsBetweenBounds()
    {
        var form = Solution.Form;
        return Enumerable.Range(0, form.Variables).Any(j => Solution.Status[j] == BasisStatus.Zero
            && (double.IsFinite(form.Lower[j]) || double.IsFinite(form.Upper[j])));
    }
}
