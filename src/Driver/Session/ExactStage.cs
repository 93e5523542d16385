using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex.Exact;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Session;

/// <summary>Goes on in rational arithmetic from where the stages in doubles have ended, on rank 0.</summary>
internal sealed class ExactStage(Model model, LinearProgram program, SolveContext context)
{
    /// <summary>
    /// Solves the model as written with no tolerance, and has the certificate checked. If a limit or a signal comes
    /// first, the answer in doubles stands.
    /// </summary>
    public Outcome Certify(StageResult end)
    {
        if (end is Stopped)
            return NotExact(end, "the solve was stopped");
        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        try
        {
            var (written, maximises) = (model.AsWrittenExactly(), model.Sense == ObjectiveSense.Maximize);
            var result = Solve(Open(maximises ? written.Negated() : written, Budgets.Unlimited), end);
            var proof = maximises ? ExactCertificates.Of(result).ForOtherSense() : ExactCertificates.Of(result);
            var checker = model.CheckerOf(written, mostBits: long.MaxValue, context.Token);
            if (checker.Objection(proof, context.Team) is { } objection)
                throw new SolverException(FaultKind.LinearAlgebra, $"the exact answer failed its check: {objection}");
            return Round(result).Outcome with { Certificate = new Certificate(proof, context.Team.Size) };
        }
        catch (OutOfMemoryException)
        {
            return NotExact(end, "memory ran out");
        }
        catch (PivotLimitException)
        {
            return NotExact(end, "the limit of pivots was reached");
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            var stopped = end is Undecided open ? new Stopped(context.StopReason, open.Leads.Best?.Point) : end;
            return NotExact(stopped, "the solve was stopped");
        }
    }

    /// <summary>
    /// Prepares the exact solves of a minimisation, whose pivots count among those of the whole solve.
    /// </summary>
    public ExactForm Open(ExactProgram minimisation, long budget)
    {
        context.Observer.Began(Phase.Exact);
        var meter = new WorkMeter(context.Token) { Budget = budget };
        meter.Pivoted = () =>
        {
            context.ThrowIfAtPivotLimit();
            context.Statistics.Pivots++;
        };
        return new ExactForm(minimisation, meter, context.Team);
    }

    /// <summary>Starts from the last basis, if a stage has left one.</summary>
    public static ExactResult Solve(ExactForm form, StageResult end) => new ExactSolver(form).Solve(
        end switch
        {
            Proved { Proof.Evidence: Evidence.OptimalBasis vertex } => vertex.Basis,
            Proved proved => proved.Solver?.Solution.Basis,
            _ => (end as Undecided)?.Solver?.Solution.Basis,
        },
        isNearlyOptimal: end is Proved { Status: SolveStatus.Optimal });

    /// <summary>
    /// The doubles that are nearest to an exact result, and whether the checker still accepts them. If it does not,
    /// the outcome has a warning.
    /// </summary>
    public (Outcome Outcome, bool Holds) Round(ExactResult result)
    {
        var (outcome, evidence) = result switch
        {
            ExactResult.Optimal optimal => Round(optimal),
            ExactResult.Unbounded unbounded => Round(unbounded),
            _ => Round((ExactResult.Infeasible)result),
        };
        return Checker.Judge(program, evidence, context.Options.Tolerance).Holds
            ? (outcome, true)
            : (outcome with { Warnings = [DoubtWarnings.OfLostProof] }, false);
    }

    private (Outcome, Evidence) Round(ExactResult.Optimal optimal)
    {
        var (point, activity, reducedCost, basis) = RoundedSolution.Of(optimal.Solution);
        bool isVertex = RoundedSolution.IsVertex(optimal.Solution.Basis);
        var outcome = new Outcome(SolveStatus.Optimal)
        {
            Point = MeasuredPoint.Of(program, point, reducedCost) with { Activity = activity },
            Objective = ExactCertificates.Objective(optimal.Solution).ToDouble(),
            Basis = isVertex ? basis : null,
            Remark = isVertex ? "" : SimplexStage.NoVertex,
        };
        Evidence.Optimum optimum =
            isVertex ? VertexEvidence.Of(program, point, basis) : new Evidence.InteriorPoint(point);
        return (outcome, optimum with { ReducedCost = reducedCost });
    }

    private (Outcome, Evidence) Round(ExactResult.Unbounded unbounded)
    {
        var (solution, direction) = unbounded;
        var (value, ray) = (RoundedSolution.Of(solution.Values.Entries), RoundedSolution.OfRay(direction.Entries));
        var feasible = MeasuredPoint.Of(program, new Point(value, new double[program.Rows]));
        return (new(SolveStatus.Unbounded) { Point = feasible, Ray = ray }, new Evidence.ImprovingRay(value, ray));
    }

    private static (Outcome, Evidence) Round(ExactResult.Infeasible infeasible)
    {
        double[] ray = RoundedSolution.OfRay(infeasible.Multipliers);
        Evidence evidence = ray is [] ? new Evidence.CrossedBounds() : new Evidence.FarkasCertificate(ray);
        return (new(SolveStatus.Infeasible) { Ray = ray }, evidence);
    }

    private static Outcome NotExact(StageResult end, string cause) =>
        Outcome.Of(end) with { Warnings = [$"the answer is not exact, and has no certificate: {cause} first"] };
}
