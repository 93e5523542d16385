using ParallelLp.Core.Threading;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Resolving;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Session;

/// <summary>A whole solve, or its analysis alone, on rank 0.</summary>
internal static class SolveSession
{
    /// <summary>Cancellation and the time limit end the solve with the best point seen, and throw nothing.</summary>
    public static SolveResult Solve(
        Model model, SolverOptions options, ProcessGroup group, ISolveObserver observer, CancellationToken token) =>
        Solve(model, options, group, observer, new SolveMemory(), token);

    /// <summary>The same with what earlier solves have left, to which this one adds.</summary>
    public static SolveResult Solve(
        Model model,
        SolverOptions options,
        ProcessGroup group,
        ISolveObserver observer,
        SolveMemory memory,
        CancellationToken token)
    {
        options.Validate(model);
        options = Checkpointer.OptionsToResume(options.WithBasisIfNeeded());
        using var team = new ThreadTeam(options.Threads ?? group.DefaultThreads);
        using var deadline = options.TimeLimit is { } limit ? Deadline(limit, token) : null;
        var context = new SolveContext(options, group, team, observer, new(), deadline?.Token ?? token)
        {
            Systems = memory.Systems,
            Interruption = token,
        };
        var program = model.AsMinimization();
        using var saved = new SavedSolve(program, context);
        var pipeline = new Pipeline(program, model.Sense == ObjectiveSense.Minimize ? 1 : -1, context, saved);
        var start = memory.TakeStart(model, program, options);
        var end = pipeline.Run(start, () => memory.EarlierPoint(model, options));
        var doubt = new DoubtStage(model, program, context, pipeline.Budgets);
        var outcome = options.Exact
            ? new ExactStage(model, program, context).Certify(end)
            : doubt.Settle(end, isResolve: start is Start.Factored);
        if (end is Proved { Solver: { } solver } proved)
            memory.Keep(model, solver, KeptVertex.Of(program, proved.Proof, proved.Point), !doubt.HasMisledDoubles);
        observer.Began(Phase.Verify);
        outcome = new FollowUp(model, program, context, pipeline.Budgets).Extend(outcome);
        var result = Results.Of(model, outcome, context);
        memory.Keep(result);
        return result;
    }

    public static Analysis Analyse(
        Model model, SolverOptions options, ProcessGroup group, ISolveObserver observer, CancellationToken token)
    {
        options.Validate(model);
        using var team = new ThreadTeam(options.Threads ?? group.DefaultThreads);
        var context = new SolveContext(options, group, team, observer, new StatisticsRecorder(), token);
        var problem = WorkingProblem.Of(model.AsMinimization(), context, options.Symmetry);
        if (!problem.IsEmpty)
            return PreparedProblem.Analyse(problem.ForInteriorPoint, context);
        observer.Analysed(problem.Analysis);
        return problem.Analysis;
    }

    private static CancellationTokenSource Deadline(TimeSpan limit, CancellationToken token)
    {
        // A timer cannot be set for longer than about 49 days.
        var source = CancellationTokenSource.CreateLinkedTokenSource(token);
        if (limit <= TimeSpan.Zero)
            source.Cancel();
        else if (limit.TotalMilliseconds < uint.MaxValue - 1)
            source.CancelAfter(limit);
        return source;
    }
}
