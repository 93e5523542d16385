using ParallelLp.Core.Threading;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Records;
using ParallelLp.Driver.Resolving;
using ParallelLp.Ranks.Groups;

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
        };
        var program = model.AsMinimization();
        var pipeline = new Pipeline(program, model.Sense == ObjectiveSense.Minimize ? 1 : -1, context);
        using var checkpointer = new Checkpointer(program, pipeline.State.Transfer, context);
        Outcome outcome;
        try
        {
            outcome = Explanations.CrossedBounds(model) is { } crossing
                ? Outcome.Infeasible([]) with { Remark = crossing }
                : pipeline.Run(checkpointer, memory.TakeStart(model, program, options));
            if (pipeline.Decider is { } solver)
                memory.Keep(model, solver);
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            outcome = pipeline.Stopped(token.IsCancellationRequested ? SolveStatus.Interrupted : SolveStatus.TimeLimit);
        }
        observer.Began(Phase.Verify);
        return Results.Of(model, program, outcome, context);
    }

    public static Analysis Analyse(
        Model model, SolverOptions options, ProcessGroup group, ISolveObserver observer, CancellationToken token)
    {
        options.Validate(model);
        using var team = new ThreadTeam(options.Threads ?? group.DefaultThreads);
        var context = new SolveContext(options, group, team, observer, new StatisticsRecorder(), token);
        var problem = WorkingProblem.Of(model.AsMinimization(), context, options.Symmetry);
        if (!problem.IsEmpty)
            return InteriorPointSolver.Analyse(problem.ForInteriorPoint(careful: false), context);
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
