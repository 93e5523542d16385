using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex.Exact;
using ParallelLp.Simplex.Exact.Doubt;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Settles an answer that is in doubt in exact arithmetic, within a budget. A double with a decimal form of up to
/// twelve digits is taken as that decimal. Exact is not always what the author meant, so where the two answers differ:
/// <code>
/// the exact answer                                     what is reported
/// is infeasible, and the rows can be met to 1e-7       the optimum of the widened rows, with a warning
/// comes from the last bits of computed numbers         the answer within the tolerances, with a warning
/// otherwise                                            the exact answer
/// </code>
/// </summary>
internal sealed class DoubtStage(Model model, LinearProgram program, SolveContext context, Budgets budgets)
{
    /// <summary>Objectives that differ by this share of their size are the same.</summary>
    private const double SameObjective = 1e-9;

    /// <summary>Relative errors up to this size are those of an answer that is exact but for rounding.</summary>
    private const double RoundingErrors = 1e-13;

    /// <summary>Values that differ by this many of a vertex's tolerances are another answer.</summary>
    private const double FarApart = 1000;

    /// <summary>The most by which a row is widened. The rest of the tolerance is left for rounding.</summary>
    private const double WidestRow = 0.999 * VertexErrors.Tolerance;

    private readonly ExactStage exact = new(model, program, context);
    private readonly DoubtWarnings warn = new(model);

    /// <summary>Whether the answer in doubles had to be replaced, or needs a warning.</summary>
    public bool HasMisledDoubles { get; private set; }

    private ExactProgram Decimals => field ??= ExactProgram.OfDecimals(program, Numeral.ShortDigits);

    /// <param name="end">How the stages in doubles ended.</param>
    /// <param name="isResolve">Whether they began from a kept factor, and so took very little work.</param>
    public Outcome Settle(StageResult end, bool isResolve)
    {
        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        var inDoubles = Outcome.Of(end);
        var settled = Settle(end, inDoubles, isResolve);
        HasMisledDoubles = !ReferenceEquals(settled, inDoubles);
        return settled;
    }

    private Outcome Settle(StageResult end, Outcome outcome, bool isResolve)
    {
        var level = DoubtLevel.None;
        try
        {
            if ((level = DoubtOf(end, isResolve)) == DoubtLevel.None)
                return outcome;
            long budget = end is Undecided ? budgets.LastResort
                : level == DoubtLevel.Slight ? budgets.SlightDoubt
                : budgets.Doubt;
            var form = exact.Open(Decimals, budget);
            var result = ExactStage.Solve(form, end);
            if (result is ExactResult.Infeasible { Multipliers.Length: > 0 } proof)
            {
                // This warning stands if widening the rows does not help, or passes the budget.
                if (outcome is { Status: SolveStatus.Optimal, Point.Violation.Primal: <= VertexErrors.Tolerance })
                {
                    double[] multipliers = RoundedSolution.OfRay(proof.Multipliers);
                    string warning = warn.OfNearMiss(multipliers, outcome.Point.Violation.Primal);
                    outcome = outcome with { Warnings = [warning] };
                }
                var widening = new LeastWidening(form, WidestRow);
                return Widened(outcome, widening.Solve(proof), widening);
            }
            outcome = Choose(outcome, result, isWidened: false);
        }
        catch (Exception stop) when (stop is OverBudgetException or PivotLimitException or OutOfMemoryException)
        {
            if (level == DoubtLevel.Serious)
                context.Observer.Noted("Exact arithmetic passed its limits before it confirmed the answer.");

            // A larger model is expected to pass its budget, and that alone is no sign of a wrong answer.
            if (stop is not OverBudgetException || budgets.IsTiny)
                outcome = Unconfirmed(outcome, level);
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            return end is Undecided
                ? outcome with { Status = context.StopReason, Remark = "" }
                : Unconfirmed(outcome, level);
        }
        return outcome is { Status: SolveStatus.Optimal, Warnings: [] }
            && LastDigits.DecisiveRows(program, outcome.Point!.Point) is { } weights
                ? outcome with { Warnings = [warn.OfDecisiveRows(weights)] }
                : outcome;
    }

    private static Outcome Unconfirmed(Outcome outcome, DoubtLevel level) =>
        level == DoubtLevel.Serious && outcome is { Status: not SolveStatus.Unknown, Warnings: [] }
            ? outcome with { Warnings = [DoubtWarnings.OfUnsettledDoubt] }
            : outcome;

    /// <summary>With crossover off, an interior point that converged is what was asked for.</summary>
    private DoubtLevel DoubtOf(StageResult end, bool isResolve)
    {
        static DoubtLevel If(bool isRaised) => isRaised ? DoubtLevel.Serious : DoubtLevel.None;
        bool isCheap = budgets.IsTiny && !isResolve;
        return end switch
        {
            _ when context.Options.Crossover == Crossover.Off && !budgets.IsSmall => DoubtLevel.None,
            Proved { Proof.Evidence: Evidence.OptimalBasis, Solver: null } => DoubtLevel.None, // Settled when found.
            Proved { Status: SolveStatus.Optimal, Solver: null } => If(budgets.IsTiny && context.Options.WantsBasis),
            Proved { Status: SolveStatus.Optimal } proved => DoubtOfVertex(proved, isResolve),
            Proved { Proof: { Evidence: Evidence.FarkasCertificate(var ray) } proof } =>
                If(isCheap || !IsExactButForRounding(proof)
                    || Rays.InfeasibilityGain(program, ray) <= VertexErrors.Tolerance * ray.Sum(Math.Abs)),
            Proved { Status: SolveStatus.Unbounded, Proof: var proof } => If(isCheap || !IsExactButForRounding(proof)),
            Undecided(var reason, _) => If(reason is not (Obstacle.OverBudget or Obstacle.OutOfMemory)),
            _ => DoubtLevel.None,
        };
    }

    private DoubtLevel DoubtOfVertex(Proved optimum, bool isResolve)
    {
        var solution = optimum.Solver!.Solution;
        if (isResolve && !VertexDoubt.ShowsViolation(solution))
            return DoubtLevel.None;
        if (optimum.Proof.Evidence is Evidence.OptimalBasis vertex && !solution.HasBasis(vertex.Basis))
            return DoubtLevel.Serious;
        var meter = new WorkMeter(context.Token) { Budget = budgets.Doubt };
        var doubt = new VertexDoubt(solution) { IgnoresSlight = !budgets.CoversSlightDoubt };
        return doubt.Measure(Decimals, meter, optimum.ModularVertex);
    }

    /// <summary>A large model's ray comes from an iterate, and is not expected to be.</summary>
    private bool IsExactButForRounding(Judgement ray) =>
        !budgets.IsSmall || Array.TrueForAll(ray.Findings, finding => finding.Error <= RoundingErrors);

    /// <summary>
    /// The answer for a model that is exactly infeasible, once its rows have been widened if that helps.
    /// </summary>
    private Outcome Widened(Outcome inDoubles, ExactResult result, LeastWidening widening)
    {
        if (result is ExactResult.Infeasible)
            return inDoubles.Warnings.Count > 0 ? inDoubles : Choose(inDoubles, result, isWidened: false);
        var chosen = Choose(inDoubles with { Warnings = [] }, result, isWidened: true);
        string nearMiss = chosen.Status == SolveStatus.Infeasible
            ? warn.OfSlightConflict(widening.Weights, widening.Width)
            : warn.OfNearMiss(widening.Weights, widening.Width);
        return chosen with { Warnings = [nearMiss, .. chosen.Warnings] };
    }

    private Outcome Choose(Outcome inDoubles, ExactResult result, bool isWidened)
    {
        double? optimum = result is ExactResult.Optimal(var solution)
            ? ExactCertificates.Objective(solution).ToDouble()
            : null;
        var status = optimum is not null ? SolveStatus.Optimal
            : result is ExactResult.Unbounded ? SolveStatus.Unbounded
            : SolveStatus.Infeasible;
        double claimed = inDoubles.Status == SolveStatus.Optimal
            ? Optimality.Objective(program, inDoubles.Point!.Point.Value)
            : double.NaN;

        // The constant is no measure of a difference, but its rounding is no difference either.
        double difference = Math.Abs(claimed - optimum ?? 0), rounding = RoundingErrors * Math.Abs(program.Constant);
        double size = Math.Abs(optimum - program.Constant ?? 0);
        if (status == inDoubles.Status && !(difference > SameObjective * size + rounding))
            return isWidened ? inDoubles : WithExactPoint(inDoubles, result);

        bool isSlight = status == inDoubles.Status
            && difference <= context.Options.Tolerance * (1 + Math.Abs(claimed - program.Constant)) + rounding;
        if (!(isWidened && inDoubles.Status == SolveStatus.Infeasible) && IsFromLastBits(inDoubles, result, difference))
            return isSlight ? inDoubles : inDoubles with { Warnings = [warn.OfLastBits(status, optimum)] };

        // The optimum of widened rows proves nothing about the model itself, so it needs the checker's word.
        var (rounded, holds) = exact.Round(result);
        if (!holds && (isSlight || (isWidened && inDoubles.Status != SolveStatus.Unknown)))
            return inDoubles;
        context.Observer.Noted("The answer was in doubt, and comes from exact arithmetic.");
        return rounded;
    }

    /// <summary>
    /// Two vertices with one objective can still lie far apart, when the columns in doubt have little or no cost. The
    /// exact one is then the answer, unless computed numbers may be the cause.
    /// </summary>
    private Outcome WithExactPoint(Outcome inDoubles, ExactResult result)
    {
        if (inDoubles.Basis is null || result is not ExactResult.Optimal(var solution)
            || LastDigits.HasComputed(program)
            || VertexErrors.Distance(inDoubles.Point!.Point.Value, RoundedSolution.PointOf(solution).Value) <= FarApart)
        {
            return inDoubles;
        }
        return exact.Round(result) is ({ Basis: not null } rounded, Holds: true) ? rounded : inDoubles;
    }

    /// <summary>
    /// Whether a change in the last bits of the model's computed numbers could turn the exact answer into the other.
    /// </summary>
    private bool IsFromLastBits(Outcome inDoubles, ExactResult result, double difference) =>
        (inDoubles.Status, result) switch
        {
            (SolveStatus.Optimal, ExactResult.Optimal(var solution)) => LastDigits.ExplainDifference(
                program, inDoubles.Point!.Point, RoundedSolution.PointOf(solution), difference),
            (SolveStatus.Optimal, ExactResult.Unbounded(_, var ray)) =>
                LastDigits.ExplainGain(program, inDoubles.Point!.Point, RoundedSolution.OfRay(ray.Entries)),
            (SolveStatus.Infeasible, _) => LastDigits.CanCompleteFarkas(program, inDoubles.Ray!),
            (SolveStatus.Unbounded, ExactResult.Optimal) => LastDigits.CanCompleteRay(program, inDoubles.Ray!),
            _ => false,
        };
}
