using ParallelLp.Core.Models;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The interior-point runs of a solve. They share one analysis and one factor, which the first of them prepares.
/// </summary>
internal sealed class InteriorStage(WorkingProblem problem, SolveContext context, SavedSolve saved, double sense)
    : IDisposable
{
    private PreparedProblem? prepared;
    private PreparedDomains? byDomains;

    /// <summary>A usual iteration's work, times the solve's iterations. A resumed solve counts the same.</summary>
    public CountedWork Work =>
        (byDomains?.IterationWork ?? prepared?.IterationWork)?.Times(context.Iterations + 1) ?? default;

    /// <summary>Whether a run goes on past a point that would be in doubt, and so cost pivots.</summary>
    public bool AvoidsDoubt { get; init; }

    /// <inheritdoc cref="RunJudge.MayGather"/>
    public bool MayGather { get; init; }

    /// <summary>The solution of an earlier model, in this one's terms, near which the plain run starts.</summary>
    public Point? Earlier { get; init; }

    /// <summary>What the last run ended with.</summary>
    public Leads Leads { get; private set; } = Leads.None;

    /// <summary>Makes a run if the leads call for it, and else hands them on as they are.</summary>
    public StageResult Run(InteriorRun run, Undecided open)
    {
        if (open.Leads.Run != run)
            return open;
        var judge = new RunJudge(problem, open.Leads, context.Options.Tolerance, sense, AvoidsDoubt)
        {
            MayGather = MayGather,
        };
        try
        {
            var verdict = problem.IsEmpty ? JudgeEmpty(judge) : Iterate(run, judge);
            if (verdict == Verdict.OutOfIterations)
                return new Stopped(SolveStatus.IterationLimit, judge.Leads.Best?.Point);
            var proved = judge.Conclude();
            Leads = judge.Leads;
            return proved is null ? After(run, verdict, Leads) : proved;
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            return new Stopped(context.StopReason, judge.Leads.Best?.Point);
        }
    }

    public void Dispose()
    {
        byDomains?.Dispose();
        prepared?.Dispose();
    }

    private static Undecided After(InteriorRun run, Verdict verdict, Leads leads)
    {
        if (leads.Direction is not null && run != InteriorRun.WithoutCosts)
            return new(Obstacle.NoFeasiblePoint, leads with { Run = InteriorRun.WithoutCosts });
        var reason = verdict == Verdict.Diverged ? Obstacle.Diverged : Obstacle.Stalled;
        return new(reason, leads with { Run = run == InteriorRun.Plain ? InteriorRun.Homogeneous : null });
    }

    private Verdict Iterate(InteriorRun run, RunJudge judge)
    {
        if (run == InteriorRun.Homogeneous)
            context.Observer.Noted("There is no answer yet. The homogeneous self-dual method takes over.");
        else if (run == InteriorRun.WithoutCosts)
            context.Observer.Noted("The objective can improve without end. Looking for a feasible point.");
        if (prepared is null && problem.Cut is { } cut)
            byDomains ??= PreparedDomains.TryPrepare(cut.Crew, problem.Analysis, context, saved.InUse);
        if (byDomains is not null)
            return byDomains.Run(run, judge, saved.For(() => judge.Leads));
        prepared ??= new PreparedProblem(problem.ForInteriorPoint, context, saved.InUse);
        return prepared.Run(run, judge, saved.For(() => judge.Leads), run == InteriorRun.Plain ? Guess() : null);
    }

    private Point? Guess()
    {
        if (Earlier is null)
            return null;
        context.Observer.Noted("The interior-point method starts from the earlier point.");
        return problem.Presolved?.ReduceRoughly(Earlier) ?? Earlier;
    }

    /// <summary>Presolve has left nothing to iterate on.</summary>
    private Verdict JudgeEmpty(RunJudge judge)
    {
        context.Observer.Analysed(problem.Analysis);
        judge.Offer(new Point([], []), 0);
        return Verdict.Stalled;
    }
}
