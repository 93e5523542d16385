using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Resolving;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The course of one solve. The interior-point method settles the status, on all ranks. The simplex method is serial,
/// so it only finishes.
/// <code>
/// the interior-point run          then
/// converged                       crossover within its budget; past that, the interior point is the answer
/// stalled, or diverged            the homogeneous method, and a run with no costs if a ray lacks a feasible point
/// still undecided                 the simplex method, within a budget
/// </code>
/// Exact arithmetic follows: <see cref="DoubtStage"/> where the end is in doubt, or <see cref="ExactStage"/> if asked.
/// </summary>
internal sealed class Pipeline(HeldModel held, SolveContext context, SavedSolve saved)
{
    private const string TooLargeToGather =
        "There is no basis: one rank would need the whole model, which at this size takes crossover on.";

    private readonly SolverOptions options = context.Options;

    /// <summary>They grow with the work of the interior-point runs.</summary>
    public Budgets Budgets { get; private set; } = new(held.Size, context.Options);

    /// <summary>Reading it gathers a model that lies on the ranks.</summary>
    private LinearProgram Model => held.Program;

    private SimplexStage Simplex => field ??= new(Model, context);

    /// <summary>The barrier method has no predictor, and gains nothing from a start near the boundary.</summary>
    private bool IteratesFromPoints => options.Method is Method.Pcx or Method.Lipsol;

    /// <summary>On any but a small model, iterations from an earlier point are quicker than pivots from it.</summary>
    private bool CrossesOverFromPoints => !IteratesFromPoints || (options.WantsBasis && Budgets.IsSmall);

    /// <param name="start">Where the simplex method may begin.</param>
    /// <param name="earlierPoint">Where the interior-point method may, which is worked out only if that runs.</param>
    public StageResult Run(Start? start, Func<Point?> earlierPoint)
    {
        try
        {
            return FromStart(start).OrElse(_ => FromPresolve(IteratesFromPoints ? earlierPoint() : null));
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            return new Stopped(context.StopReason, saved.FirstLeads().Best?.Point);
        }
    }

    private StageResult FromPresolve(Point? earlier)
    {
        if (earlier is null && PresolveStage.ByDomains(held, context) is { } byDomains)
            return Iterate(byDomains, new Undecided(Obstacle.None, saved.FirstLeads()), earlier);

        var whole = held.Unite();
        if (HasCrossedBounds() is { } crossed)
            return crossed;
        var (problem, result) = PresolveStage.Run(whole, context, saved.FirstLeads());
        return options.Method == Method.Simplex
            ? result.OrElse(open => SimplexAlone(problem, open))
            : Iterate(problem, result, earlier);
    }

    private StageResult Iterate(WorkingProblem problem, StageResult result, Point? earlier)
    {
        Leads leads;
        var interior = new InteriorStage(problem, context, saved, held.Sense)
        {
            AvoidsDoubt = Budgets.IsSmall && !options.WantsBasis,
            MayGather = Budgets.MayGather,
            Earlier = earlier,
        };
        using (interior)
        {
            result = result.OrElse(open => interior.Run(InteriorRun.Plain, open));
            result = SimplexFirstIfSmall(problem, result, Budgets with { Iterations = interior.Work });
            result = result.OrElse(open => interior.Run(InteriorRun.Homogeneous, open));
            result = result.OrElse(open => interior.Run(InteriorRun.WithoutCosts, open));
            (leads, Budgets) = (interior.Leads, Budgets with { Iterations = interior.Work });
        }
        bool mayPivot = problem.Cut is null || Budgets.MayGather;
        return result switch
        {
            Proved { Status: SolveStatus.Optimal } optimum when options.WantsBasis && !mayPivot =>
                optimum with { Remark = TooLargeToGather },
            _ when !mayPivot => result,
            Proved { Status: SolveStatus.Optimal, Solver: null } optimum
                when options.WantsBasis || IsSmallAndInDoubt(optimum) => CrossOver(problem, optimum, leads),
            Undecided open when options.Crossover != Crossover.Off || Budgets.IsSmall =>
                Pivot(problem, open, Budgets.LastResort),
            _ => result,
        };
    }

    private Proved? HasCrossedBounds() =>
        Proved.By(Checker.Judge(Model, new Evidence.CrossedBounds(), options.Tolerance));

    /// <summary>On a small model, a vertex settles a doubt about an interior point for next to nothing.</summary>
    private bool IsSmallAndInDoubt(Proved interior) =>
        Budgets.IsSmall && RivalClaims.IsDoubtful(Model, interior.Point!, options.Tolerance);

    /// <summary>Only an interior-point run saves a checkpoint, so a resumed solve has given up its start.</summary>
    private StageResult FromStart(Start? start)
    {
        bool isFresh = saved.Run is null;
        if (start is null && options.Start is not null && isFresh)
            context.Observer.Noted("The start has no point, or none of the model's columns. Solving from scratch.");
        if (start is null || !isFresh || (start is Start.AtPoint && !CrossesOverFromPoints))
            return new Undecided(Obstacle.None, Leads.None);
        if (HasCrossedBounds() is { } crossed)
            return crossed;
        var result = start is Start.StillOptimal(var kept) ? Judge(kept) : Simplex.From(start);
        result ??= new Undecided(Obstacle.Rounding, Leads.None);
        if (result is Undecided(var why, _))
            context.Observer.Noted($"The simplex method gave up the start because {Why(why)}.");
        return result;
    }

    private Proved? Judge(KeptVertex kept) =>
        Proved.By(Checker.Judge(Model, kept.AsEvidence(), options.Tolerance)) is { } proved
            ? proved with { Point = proved.Point! with { Activity = kept.Vertex.Activity } }
            : null;

    private StageResult SimplexAlone(WorkingProblem problem, Undecided open)
    {
        context.Observer.Analysed(problem.Analysis);
        return Simplex.Solve(problem, open.Leads, isNearOptimum: false, Budgets.Unlimited);
    }

    /// <summary>
    /// On a small model with no optimum in sight, the simplex method is quicker than another run. Its rays are also
    /// sparser and more exact than those of presolve or of an iterate, so it gets a try at those too.
    /// </summary>
    private StageResult SimplexFirstIfSmall(WorkingProblem problem, StageResult result, Budgets budgets)
    {
        bool hadItsTry = saved.Run is not (null or InteriorRun.Plain);
        bool isSettled = result is Stopped or Proved { Status: SolveStatus.Optimal };
        if (!budgets.IsSmall || !options.WantsBasis || hadItsTry || isSettled)
            return result;
        var pivoted = Pivot(problem, result as Undecided ?? new(Obstacle.None, Leads.None), budgets.FirstTry);
        return pivoted is Proved || (pivoted is Stopped && result is Undecided) ? pivoted : result;
    }

    /// <summary>A vertex is no answer if it is clearly worse than a feasible point in hand.</summary>
    private StageResult Pivot(WorkingProblem problem, Undecided open, long budget)
    {
        var result = Simplex.Solve(problem, open.Leads, isNearOptimum: open.Reason == Obstacle.Stalled, budget);
        return result is Proved { Status: SolveStatus.Optimal } vertex && open.Leads.Best is { } best
            && RivalClaims.Beats(Model, best.Point, vertex.Point!, options.Tolerance)
                ? new Undecided(Obstacle.Rounding, open.Leads) { Solver = vertex.Solver }
                : result;
    }

    /// <summary>
    /// The interior point stands wherever crossover gives no better answer, unless that has refuted it.
    /// </summary>
    private StageResult CrossOver(WorkingProblem problem, Proved interior, Leads leads)
    {
        var result = Pivot(problem, new Undecided(Obstacle.Stalled, leads), Budgets.Crossover(problem.IsFolded));
        return result switch
        {
            Undecided { Solver: { } solver } when IsSmallAndInDoubt(interior)
                || RivalClaims.IsRefuted(Model, interior.Point!, solver.LastPoint(), options.Tolerance) => result,
            Undecided(var reason, _) => WithoutBasis($"crossover stopped because {Why(reason)}"),
            Stopped(SolveStatus.TimeLimit, _) => WithoutBasis("the time limit ended crossover"),
            Stopped(SolveStatus.IterationLimit, _) => WithoutBasis("the limit of pivots ended crossover"),
            _ => result,
        };

        Proved WithoutBasis(string cause) => interior with { Remark = $"There is no basis: {cause}." };
    }

    private static string Why(Obstacle reason) => reason switch
    {
        Obstacle.OverBudget => "its budget of work ran out",
        Obstacle.OutOfMemory => "memory ran out",
        _ => "rounding kept it from an answer",
    };
}
