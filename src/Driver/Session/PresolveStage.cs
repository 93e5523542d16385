using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;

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
}
