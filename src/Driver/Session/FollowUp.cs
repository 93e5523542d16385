using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Context;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex.Conflicts;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Ranging;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Session;

/// <summary>
/// What is worked out once the status is proved: the ranges of an optimum, the conflict in an infeasible model, or a
/// sparse ray of an unbounded one. A time limit or a signal cuts this short, and leaves the status as it is.
/// </summary>
internal sealed class FollowUp(Model model, LinearProgram program, SolveContext context, Budgets budgets)
{
    private readonly SolverOptions options = context.Options;

    public Outcome Extend(Outcome outcome)
    {
        bool searches = options.Conflict != ConflictSearch.Off;
        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        return outcome switch
        {
            { Status: SolveStatus.Optimal, Basis: not null } when options.Ranging => WithRanges(outcome),
            { Status: SolveStatus.Infeasible } when searches => WithConflict(outcome),
            { Status: SolveStatus.Unbounded, Certificate: null } when searches =>
                outcome with { Ray = ExtremeRay.Sparser(program, outcome.Ray!, BeginSearch()) },
            _ => outcome,
        };
    }

    private Outcome WithRanges(Outcome outcome)
    {
        context.Observer.Began(Phase.Ranging);
        var optimum = outcome.Point!;
        var vertex = new RoundedVertex(optimum.Point, optimum.Activity, optimum.ReducedCost, outcome.Basis!);
        try
        {
            var meter = new WorkMeter(context.Token);
            return RangeAnalysis.Of(program, model.Sense, vertex, Scales.Of(program), meter) is { } ranges
                ? outcome with { Ranging = ranges }
                : outcome with { Remark = "There are no ranges: the basis is too near to singular." };
        }
        catch (OperationCanceledException)
        {
            return outcome with { Remark = "There are no ranges: the solve was stopped before they were complete." };
        }
    }

    /// <summary>A conflict that is found later leaves the ray as it is, and its search knows no time limit.</summary>
    private Outcome WithConflict(Outcome outcome)
    {
        if (InfeasibleSet.Crossed(program) is { } crossed)
            return outcome with { Conflict = new(new Conflict(model, crossed, repair: null)) };
        if (outcome.Ray is [])
            return outcome;
        if (options is { DefersConflict: true, Conflict: ConflictSearch.Auto, Log: null })
            return outcome with { Conflict = Deferred(model, program, outcome.Ray!, budgets.AskedConflict) };
        var conflict = Find(model, program, outcome.Ray!, BeginSearch());
        bool takesItsRay = outcome.Certificate is null
            && Checker.Judge(program, new Evidence.FarkasCertificate(conflict.Certificate), options.Tolerance).Holds;
        return outcome with { Ray = takesItsRay ? conflict.Certificate : outcome.Ray, Conflict = new(conflict) };
    }

    /// <summary>It is static so that the result holds on to nothing of the solve.</summary>
    private static Lazy<Conflict> Deferred(Model model, LinearProgram program, double[] ray, long budget) =>
        new(() => Find(model, program, ray, new WorkMeter { Budget = budget }));

    private static Conflict Find(Model model, LinearProgram program, double[] ray, WorkMeter meter)
    {
        var found = ConflictFinder.Run(program, ray, meter);
        return new Conflict(model, found.Best, found.Repair);
    }

    private WorkMeter BeginSearch()
    {
        context.Observer.Began(Phase.Conflict);
        return new WorkMeter(context.Token) { Budget = budgets.Conflict };
    }
}
