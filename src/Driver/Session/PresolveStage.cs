using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Driver.Session;

/// <summary>Presolves a model, and follows up a contradiction that presolve meets.</summary>
internal static class PresolveStage
{
    /// <summary>
    /// The problem that the later stages work on, and what presolve has found. With an improving direction all that is
    /// left to find is a feasible point, so the problem is then that of the model without its costs.
    /// </summary>
    public static (WorkingProblem, StageResult) Run(LinearProgram model, SolveContext context, Leads leads)
    {
        var (problem, ray) = WorkingProblem.Presolve(model, model, context);
        if (ray is not null && RayFinder.Direction(model, ray.Value) is { } direction)
        {
            leads = leads with { Direction = direction, Run = InteriorRun.WithoutCosts };
            var withoutCosts = model with { Cost = new double[model.Columns] };
            (problem, ray) = WorkingProblem.Presolve(model, withoutCosts, context);
        }
        if (ray is null)
            return (problem, new Undecided(Obstacle.None, leads));
        if (RayFinder.Certificate(model, ray.Dual) is { } certificate
            && Proved.By(Checker.Judge(model, new Evidence.FarkasCertificate(certificate), context.Options.Tolerance))
                is { } proved)
        {
            context.Observer.Analysed(problem.Analysis);
            return (problem, proved);
        }
        context.Observer.Noted("Presolve met a contradiction that may be only rounding. Solving the model as written.");
        return (problem, new Undecided(Obstacle.None, leads));
    }

    /// <summary>
    /// Cuts a large model and presolves it by domains. Returns null where it is better taken whole: it has no good cut,
    /// it may fold, or it seems to have no optimum, whose proof needs all of it.
    /// </summary>
    public static WorkingProblem? ByDomains(HeldModel model, SolveContext context)
    {
        var options = context.Options;
        double before = context.Statistics.Seconds.Presolve;
        if (options.Method == Method.Simplex || model.TryCut() is not { } cut)
            return null;
        using (context.Statistics.Time(TimedPhase.Presolve))
        {
            bool folds = options is { Presolve: true, Symmetry: true } && Budgets.IsGatheredUnasked(model.Size);
            if (folds && cut.MayFold(context.Token))
                return null;
            if (options.Presolve)
                context.Observer.Began(Phase.Presolve);
            if (options.Presolve ? !cut.TryPresolve(context.Token) : cut.HasCrossedBounds())
                return null;
        }
        var (domains, links) = (cut.Original.Domains, cut.Original.Links);
        context.Observer.Noted(
            $"The model falls into {Units.Count(domains, "domain")}, joined by {Units.Count(links.Rows, "row")} and "
            + $"{Units.Count(links.Columns, "column")}.");
        if (cut.Summary is { } summary)
            context.Observer.Presolved(summary);
        double seconds = context.Statistics.Seconds.Presolve - before;
        var analysis = new Analysis { Presolve = cut.Summary, PresolveSeconds = seconds };
        return new WorkingProblem(new(() => model.Program), Presolved: null, analysis) { Cut = cut };
    }
}
