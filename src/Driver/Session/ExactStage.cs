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
            var rounded = Rounded(result) with { Certificate = new Certificate(proof, context.Team.Size) };
            return HoldsInDoubles(rounded) ? rounded : rounded with { Warnings = [DoubtWarnings.OfLostProof] };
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

    /// <summary>The doubles that are nearest to an exact result.</summary>
    public Outcome Rounded(ExactResult result)
    {
        switch (result)
        {
            case ExactResult.Optimal(var solution):
                var (point, activity, reducedCost, basis) = RoundedSolution.Of(solution);
                bool isVertex = RoundedSolution.IsVertex(solution.Basis);
                return new(SolveStatus.Optimal)
                {
                    Point = MeasuredPoint.Of(program, point, reducedCost) with { Activity = activity },
                    Objective = ExactCertificates.Objective(solution).ToDouble(),
                    Basis = isVertex ? basis : null,
                    Remark = isVertex ? "" : SimplexStage.NoVertex,
                };
            case ExactResult.Unbounded(var solution, var ray):
                var feasible = new Point(RoundedSolution.Of(solution.Values.Entries), new double[program.Rows]);
                return new(SolveStatus.Unbounded)
                {
                    Point = MeasuredPoint.Of(program, feasible),
                    Ray = RoundedSolution.OfRay(ray.Entries),
                };
            default:
                var multipliers = ((ExactResult.Infeasible)result).Multipliers;
                return new(SolveStatus.Infeasible) { Ray = RoundedSolution.OfRay(multipliers) };
        }
    }

    /// <summary>Whether the checker accepts an exact answer once it has been rounded.</summary>
    public bool HoldsInDoubles(Outcome rounded) =>
        Checker.Judge(program, EvidenceOf(rounded), context.Options.Tolerance).Holds;

    private Evidence EvidenceOf(Outcome outcome) => outcome switch
    {
        { Status: SolveStatus.Infeasible, Ray: [] } => new Evidence.CrossedBounds(),
        { Status: SolveStatus.Infeasible } => new Evidence.FarkasCertificate(outcome.Ray!),
        { Status: SolveStatus.Unbounded } => new Evidence.ImprovingRay(outcome.Point!.Point.Value, outcome.Ray!),
        { Basis: { } basis } => VertexEvidence.Of(program, outcome.Point!.Point, basis) with
        {
            ReducedCost = outcome.Point.ReducedCost,
        },
        _ => new Evidence.InteriorPoint(outcome.Point!.Point) { ReducedCost = outcome.Point.ReducedCost },
    };

    private static Outcome NotExact(StageResult end, string cause) =>
        Outcome.Of(end) with { Warnings = [$"the answer is not exact, and has no certificate: {cause} first"] };
}
