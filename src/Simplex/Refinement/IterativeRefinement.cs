using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Methods;

namespace ParallelLp.Simplex.Refinement;

/// <summary>
/// Iterative refinement for linear programs, by Gleixner, Steffy and Wolter. The basis is solved in extended precision,
/// and while that shows violations, the simplex method pivots on a <see cref="CorrectionProblem"/>. This reaches an
/// absolute tolerance in the user's units, whatever the scaling and however large the values are.
/// <para>
/// It first reaches the tolerance of the claim, and then polishes far below that. Polishing can lead a degenerate model
/// on a long walk after the last digits of its data, so it has a budget, beyond which the first vertex stands.
/// On request, a second polishing of the same kind goes on to the last digits.
/// </para>
/// </summary>
internal sealed class IterativeRefinement(BasicSolution solution, Optimiser optimiser)
{
    /// <summary>Polishing may take a quarter of the counted work before it, and this much in any case.</summary>
    private const long LeastPolishBudget = 100_000_000;

    /// <summary>The share of a variable's tolerance by which its bounds may be widened.</summary>
    private const double WidestShare = 0.9;

    /// <summary>Objectives that differ by this share of their size are the same.</summary>
    private const double SameObjective = 1e-12;

    private const int MostRounds = 100;

    private readonly ComputationalForm form = solution.Form;
    private readonly WorkMeter meter = solution.Meter;
    private readonly DoubleDoubleSolution precise = new(solution);
    private double[]? ray;

    /// <summary>Unless the program is infeasible, the solution is left at the result's basis.</summary>
    /// <param name="toLastDigits">Whether polishing is followed by pivots towards <see cref="Aim.LastDigits"/>.</param>
    public SimplexResult Run(bool toLastDigits = false)
    {
        Array.Clear(precise.Widening);
        (precise.IgnoresCosts, ray) = (false, null);
        precise.Compute();
        var forClaim = new CorrectionProblem(solution, precise, Aim.Claim);
        var claimed = forClaim.TrySetUp() ? Refine(forClaim) : Conclude();
        if (claimed is SimplexResult.Infeasible)
            return claimed;
        if (TryPolish(Aim.Polish, claimed, result => result is not SimplexResult.Undecided) is not { } polished)
        {
            // A ray that polishing found still holds, and the first vertex is feasible.
            return ray is not null && claimed is SimplexResult.Optimal(var vertex, _)
                ? new SimplexResult.Unbounded(vertex, ray)
                : claimed;
        }

        // A limit that the meter's owner checks could end those pivots, and cost the vertex that is in hand.
        return toLastDigits && meter.Checked is null && polished is SimplexResult.Optimal optimum
            ? PolishLastDigits(optimum)
            : polished;
    }

    /// <summary>
    /// Pivots on from a claim towards an aim, within a budget. Returns null, and goes back to the claim's basis, unless
    /// that ends in a result which is accepted.
    /// </summary>
    private SimplexResult? TryPolish(Aim aim, SimplexResult claimed, Predicate<SimplexResult> accepts)
    {
        var correction = new CorrectionProblem(solution, precise, aim);
        if (!correction.TrySetUp())
            return claimed;
        var (basis, budget, widening) = (solution.Basis, meter.Budget, precise.Widening.ToArray());
        if (claimed is not SimplexResult.Undecided)
            meter.Budget = Math.Min(budget, meter.Spent + Math.Max(meter.Spent / 4, LeastPolishBudget));
        try
        {
            if (Refine(correction) is var polished && accepts(polished))
                return polished;
        }
        catch (OverBudgetException) when (claimed is not SimplexResult.Undecided)
        {
        }
        catch (Exception stop) when (aim == Aim.LastDigits && IsLimit(stop))
        {
            // The vertex in hand is good enough without them.
        }
        finally
        {
            meter.Budget = budget;
        }
        meter.Unlimited(() =>
        {
            widening.CopyTo(precise.Widening, 0);
            solution.StartFrom(basis);
            precise.Compute();
        });
        return null;
    }

    private static bool IsLimit(Exception stop) => stop is OperationCanceledException or OutOfMemoryException;

    private SimplexResult PolishLastDigits(SimplexResult.Optimal optimum)
    {
        if (TryPolish(Aim.LastDigits, optimum, result => IsSameOptimum(result, optimum)) is { } polished)
            return polished;
        if (precise.IgnoresCosts)
        {
            // The pivots met a ray, after which the reduced costs were no longer computed.
            precise.IgnoresCosts = false;
            meter.Unlimited(precise.Compute);
        }
        return optimum;
    }

    /// <summary>
    /// Where the last digits change the answer, they may be those of rounded data. Only exact arithmetic can tell.
    /// </summary>
    private bool IsSameOptimum(SimplexResult result, SimplexResult.Optimal before)
    {
        var withoutConstant = form.Program with { Constant = 0 };
        double Objective(RoundedVertex vertex) => Optimality.Objective(withoutConstant, vertex.Point.Value);
        return result is SimplexResult.Optimal(var after, _)
            && Math.Abs(Objective(after) - Objective(before.Vertex)) <= SameObjective * Math.Abs(Objective(after));
    }

    /// <summary>Pivots on a correction problem that has been set up, and on those that follow it.</summary>
    private SimplexResult Refine(CorrectionProblem correction)
    {
        for (int round = 1; ; round++)
        {
            var outcome = optimiser.Reoptimise();
            if (outcome.Status == SimplexStatus.Infeasible && Certificates.Farkas(solution, outcome) is { } certificate)
                return new SimplexResult.Infeasible(certificate);

            // With a ray, all that is left to find is a feasible point.
            if (outcome.Status == SimplexStatus.Unbounded)
                precise.IgnoresCosts = (ray = Certificates.UnboundedRay(solution, outcome)) is not null;
            precise.Compute();
            if (!TryGetPast(outcome, correction) || round == MostRounds || !correction.TrySetUp())
                return Conclude();
        }
    }

    /// <summary>
    /// A row or column with no pivot, whose ray is too weak for a proof, comes from the rounding of the model's data.
    /// It is let be, and the final check says whether that may stand. Returns false if there is no way on.
    /// </summary>
    private bool TryGetPast(SimplexOutcome outcome, CorrectionProblem correction)
    {
        if (outcome.Status == SimplexStatus.Unbounded && ray is null)
            correction.Forgive(outcome.Variable);
        return outcome.Status == SimplexStatus.Infeasible
            ? TryWiden(outcome.Variable)
            : outcome.Status != SimplexStatus.Stalled;
    }

    /// <summary>
    /// The bounds of a basic variable that cannot reach them, and the sides of the rows in its tableau row, are all
    /// widened by one share of their tolerances: the least that removes the violation. Returns false if that is too
    /// much.
    /// </summary>
    private bool TryWiden(int basic)
    {
        var row = solution.Tableau.Row;
        List<(int Variable, double Weight)> members = [(basic, 1)];
        foreach (int variable in row.Nonzeros)
        {
            if (variable >= form.Columns)
                members.Add((variable, Math.Abs(row[variable])));
        }

        var allowed = VertexErrors.AllowedViolations(form.Program, solution.Point.Value);
        double Allowed(int variable) => allowed[variable] / form.Unit[variable];
        double share = precise.PrimalViolation(basic) / members.Sum(member => member.Weight * Allowed(member.Variable));
        if (members.Exists(each => share + precise.Widening[each.Variable] / Allowed(each.Variable) > WidestShare))
            return false;
        foreach (var (variable, _) in members)
            precise.Widening[variable] += share * Allowed(variable);
        precise.Compute();
        return true;
    }

    private SimplexResult Conclude()
    {
        var vertex = precise.Round();
        var sums = PointSums.Of(form.Program, vertex.Point);
        var errors = VertexErrors.Of(form.Program, vertex.Point, vertex.Basis, sums);
        return ray is not null && errors.Primal <= 1 ? new SimplexResult.Unbounded(vertex, ray)
            : ray is null && errors.Hold ? new SimplexResult.Optimal(vertex) { Sums = sums }
            : new SimplexResult.Undecided(vertex);
    }
}
