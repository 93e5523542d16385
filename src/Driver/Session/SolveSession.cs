using ParallelLp.Core.Threading;
using ParallelLp.Domains.Reading;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Resolving;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Session;

/// <summary>A whole solve, or its analysis alone, on rank 0.</summary>
internal sealed class SolveSession : IDisposable
{
    private readonly SolveMemory memory;
    private readonly CancellationTokenSource? deadline;
    private readonly SolveContext context;

    private SolveSession(
        SolverOptions options, ProcessGroup group, ISolveObserver observer, SolveMemory memory, CancellationToken token)
    {
        (this.memory, deadline) = (memory, options.TimeLimit is { } limit ? Deadline(limit, token) : null);
        var team = new ThreadTeam(options.Threads ?? group.DefaultThreads);
        context = new SolveContext(options, group, team, observer, new(), deadline?.Token ?? token)
        {
            Systems = memory.Systems,
            Interruption = token,
        };
    }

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
        using var session = new SolveSession(Completed(options), group, observer, memory, token);
        using var held = new HeldModel(model, session.context);
        return session.Solve(held);
    }

    /// <summary>
    /// The same for a model that the ranks have read, from no start. If rank 0 never had to gather the model, the
    /// result stays <see cref="SolveResult.OnRanks"/>.
    /// </summary>
    public static SolveResult Solve(
        SpreadModel model, SolverOptions options, ISolveObserver observer, CancellationToken token)
    {
        options.Validate(model: null);
        using var session = new SolveSession(Completed(options), model.Crew.Group, observer, new SolveMemory(), token);
        using var held = new HeldModel(model, session.context);
        return session.Solve(held);
    }

    public static Analysis Analyse(
        Model model, SolverOptions options, ProcessGroup group, ISolveObserver observer, CancellationToken token)
    {
        options.Validate(model);
        using var session = new SolveSession(options with { TimeLimit = null }, group, observer, new(), token);
        using var held = new HeldModel(model, session.context);
        return session.Analyse(held);
    }

    /// <summary>
    /// The same for a model that the ranks have read. It also returns the model, if that was gathered.
    /// </summary>
    public static (Analysis Analysis, Model? Whole) Analyse(
        SpreadModel model, SolverOptions options, ISolveObserver observer, CancellationToken token)
    {
        options.Validate(model: null);
        using var session =
            new SolveSession(options with { TimeLimit = null }, model.Crew.Group, observer, new(), token);
        using var held = new HeldModel(model, session.context);
        return (session.Analyse(held), held.IsWhole ? held.Whole : null);
    }

    public void Dispose()
    {
        context.Ahead.Dispose();
        deadline?.Dispose();
        context.Team.Dispose();
    }

    private static SolverOptions Completed(SolverOptions options) =>
        Checkpointer.OptionsToResume(options.WithBasisIfNeeded());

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

    private SolveResult Solve(HeldModel held)
    {
        var (options, hasMemory) = (context.Options, held.IsWhole);
        using var saved = new SavedSolve(held, context);
        var pipeline = new Pipeline(held, context, saved);
        var start = hasMemory ? memory.TakeStart(held.Whole, held.Program, options) : null;
        var end = pipeline.Run(start, () => hasMemory ? memory.EarlierPoint(held.Whole, options) : null);
        if (!held.IsWhole && !options.Exact)
            return Results.OnRanks(held, end, context);

        var (model, program) = (held.Whole, held.Program);
        var doubt = new DoubtStage(model, program, context, pipeline.Budgets);
        var outcome = options.Exact
            ? new ExactStage(model, program, context).Certify(end)
            : doubt.Settle(end, isResolve: start is Start.Factored);
        if (end is Proved { Solver: { } solver } proved)
            memory.Keep(model, solver, KeptVertex.Of(program, proved.Proof, proved.Point), !doubt.HasMisledDoubles);
        context.Observer.Began(Phase.Verify);
        outcome = new FollowUp(model, program, context, pipeline.Budgets).Extend(outcome);
        var result = Results.Of(model, outcome, context);
        memory.Keep(result);
        return result;
    }

    private Analysis Analyse(HeldModel held)
    {
        var options = context.Options;
        var problem = PresolveStage.ByDomains(held, context)
            ?? WorkingProblem.Of(held.Unite(), context, options.Symmetry);
        var analysis = Analyse(problem);
        bool crossesOver = options.WantsBasis && (problem.Cut is null || new Budgets(held.Size, options).MayGather);

        // The times include those of a cut, or of an analysis by domains, that was tried and given up.
        return analysis with
        {
            Domains = problem.Cut?.Original.Domains ?? 0,
            CrossoverBytes = crossesOver ? SimplexFinish.LikelyPeak(held.Size) : 0,
            PresolveSeconds = context.Statistics.Seconds.Presolve,
            AnalyseSeconds = context.Statistics.Seconds.Analyse,
        };
    }

    private Analysis Analyse(WorkingProblem problem)
    {
        if (problem.IsEmpty)
        {
            context.Observer.Analysed(problem.Analysis);
            return problem.Analysis;
        }
        return (problem.Cut is { } cut ? PreparedDomains.Analyse(cut.Crew, problem.Analysis, context) : null)
            ?? PreparedProblem.Analyse(problem.ForInteriorPoint, context);
    }
}
