using System.Runtime.CompilerServices;
using ParallelLp.Domains.Slices;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Views;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// A <see cref="PreparedProblem"/> for a presolved program that a crew's ranks keep by domains. Each rank scales,
/// orders and builds its own part, and no rank ever has a whole matrix or vector.
/// </summary>
internal sealed class PreparedDomains : IDisposable
{
    private static readonly Collective<AnalysisSettings, bool> AnalyseStep = new(
        "analyse domains", Operation.Order, (rank, settings) =>
            DomainAnalysis.Of(rank, rank.Ranks.Broadcast(settings)) is { } analysis && rank.Keep(analysis) is not null);

    private static readonly Collective<(MethodSettings Method, StatisticsRecorder? Statistics), RankMethod> BuildStep =
        new("build domains", Operation.Distribute, (rank, input) =>
        {
            var method = DomainAnalysis.Build(rank, rank.Ranks.Broadcast(input.Method), input.Statistics ?? new());
            rank.Guest = method;
            return method;
        });

    private static readonly Collective<bool, bool> UnscaleStep = new("unscale", Operation.Judge, (rank, best) =>
    {
        best = rank.Ranks.Broadcast(best);
        var method = (RankMethod)rank.Guest!;

        // Postsolve and the check follow, and usually end the run.
        if (best)
            method.DiscardScratch();
        rank.Keep(rank.Kept<ViewUnscaler>().Unscale(method.Form, best ? method.Best : method.Current, clamps: best));
        return true;
    });

    private static readonly Collective<bool, bool> ReleaseStep = new("release domains", Operation.Control, (rank, _) =>
    {
        Release(rank);
        return true;
    });

    private readonly Crew crew;
    private readonly SolveContext context;
    private readonly DistributedRun ranks;
    private readonly ulong fingerprint;

    private PreparedDomains(Crew crew, SolveContext context, Plan plan)
    {
        (this.crew, this.context, fingerprint, IterationWork) = (crew, context, plan.Fingerprint, plan.Work);
        using var timing = context.Statistics.Time(TimedPhase.Analyse);
        context.Observer.Began(Phase.Distribute);
        var own = crew.Run(BuildStep, (plan.Settings, context.Statistics), CancellationToken.None);
        ranks = new DistributedRun(crew, own, context.Token);
    }

    /// <summary>What the other ranks must offer.</summary>
    public static Collective[] Steps => [AnalyseStep, BuildStep, UnscaleStep, ReleaseStep];

    /// <summary>The work of a usual iteration.</summary>
    public CountedWork IterationWork { get; }

    /// <summary>False for the options that need the whole matrix, or that forbid a border.</summary>
    public static bool Accepts(SolverOptions options) => options is
    {
        Ordering: OrderingMethod.Auto, CustomOrdering: null, CustomLinearSolver: null,
        LinearSolver: not LinearSolver.AdaptivePcg,
        DenseColumns: not (DenseColumns.Off or DenseColumns.Woodbury or DenseColumns.Split),
    };

    /// <summary>
    /// Returns null where the whole program is better factored as one: the options need that, its factor is thick, or
    /// too much of it lies in the top.
    /// </summary>
    /// <param name="crew">Each of its ranks keeps the presolved program.</param>
    /// <param name="presolve">What presolve did. The analysis adds its own part to this, and reports the whole.</param>
    /// <param name="context">The solve.</param>
    /// <param name="needsFingerprint">Whether checkpoints are in use.</param>
    /// <exception cref="SolverException">A rank's part would not fit.</exception>
    public static PreparedDomains? TryPrepare(Crew crew, Analysis presolve, SolveContext context, bool needsFingerprint)
        => MakePlan(crew, presolve, context, needsFingerprint) is { } plan ? new(crew, context, plan) : null;

    /// <summary>All that is known before the first factorisation, with no solve, or null as above.</summary>
    public static Analysis? Analyse(Crew crew, Analysis presolve, SolveContext context)
    {
        var analysis = Analyse(crew, presolve, context, needsFingerprint: false);
        Release(crew);
        return analysis;
    }

    /// <inheritdoc cref="PreparedProblem.Run"/>
    public Verdict Run(InteriorRun kind, ISplitJudge judge, ICheckpoints checkpoints)
    {
        var offers = new Offers(
            Best: gap =>
            {
                crew.Run(UnscaleStep, true, CancellationToken.None);
                judge.Offer(gap);
            },
            Grown: () =>
            {
                crew.Run(UnscaleStep, false, CancellationToken.None);
                judge.OfferGrown();
            });
        return new MainLoop(ranks, kind, judge, offers, fingerprint).Run(context, checkpoints);
    }

    public void Dispose() => Release(crew);

    /// <summary>It has a frame of its own, so that rank 0 lets go of its analysis as the others do.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Plan? MakePlan(Crew crew, Analysis presolve, SolveContext context, bool needsFingerprint)
    {
        if (Analyse(crew, presolve, context, needsFingerprint) is not { } analysis)
            return null;
        var (view, system, factor, _, fingerprint) = crew.Own.Kept<DomainAnalysis>();
        context.Statistics.Factor ??= analysis.Factor;
        MemoryCheck.Require(factor.Map, context.Group, context.Options.MemoryLimit, analysis.Method.Memory);
        context.Statistics.Loads ??= factor.Map.Loads;
        return new Plan(
            new AnalysedProblem(view.Form, system, analysis).Settings(context.Options),
            IterationCost.Work(view.Form, factor.Map.Symbolic), fingerprint ?? 0);
    }

    private static Analysis? Analyse(Crew crew, Analysis presolve, SolveContext context, bool needsFingerprint)
    {
        var (options, before) = (context.Options, context.Statistics.Seconds.Analyse);
        if (!Accepts(options))
            return null;
        var settings = new AnalysisSettings(
            options.Scaling, options.System, options.DenseColumns, options.Grain ?? Granularity.Default,
            needsFingerprint);
        using (context.Statistics.Time(TimedPhase.Analyse))
        {
            context.Observer.Began(Phase.Order);
            if (!crew.Run(AnalyseStep, settings, context.Token))
                return null;
        }

        var (view, system, factor, summary, _) = crew.Own.Kept<DomainAnalysis>();
        var ((ordering, nonzeros, flops), outline) = (factor.Ordering, factor.Map.Symbolic);
        double seconds = context.Statistics.Seconds.Analyse - before;
        var model = presolve.Presolve is { } sizes
            ? new ProgramSize(sizes.RowsBefore, sizes.ColumnsBefore, sizes.NonzerosBefore)
            : view.Program.Size;
        var analysis = presolve with
        {
            Systems = [summary],
            Orderings = [new OrderingCandidate(ordering, nonzeros, flops, seconds, Abandoned: false)],
            Factor = new(system.Name, ordering, summary.Order, nonzeros, flops),
            Symbolic = outline,
            Method = IterationCost.ByDomains(model, view.Form, outline),
            AnalyseSeconds = seconds,
        };
        context.Observer.Analysed(analysis);
        return analysis;
    }

    private static void Release(Crew crew)
    {
        if (crew.Group.IsListening)
            crew.Run(ReleaseStep, true, CancellationToken.None);
        else
            Release(crew.Own);
    }

    private static void Release(RankScope rank)
    {
        rank.Guest?.Dispose();
        rank.Guest = null;
        rank.Drop<ViewUnscaler>();
        rank.Drop<DomainAnalysis>();
    }

    private sealed record Plan(MethodSettings Settings, CountedWork Work, ulong Fingerprint);
}
