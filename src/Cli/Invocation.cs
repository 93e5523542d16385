using System.Diagnostics;
using ParallelLp.Cli.Display;
using ParallelLp.Cli.Hosting;
using ParallelLp.Cli.Results;
using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Reading;
using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Cli;

/// <summary>One run of a command on rank 0: its terminal, its clock, its settings, and its way to the solver.</summary>
internal sealed class Invocation : IDisposable
{
    /// <summary>A smaller model is usually solved so soon that starting a thread for the host would show.</summary>
    private const int SmallFileBytes = 64 << 10;

    private static readonly TimeSpan ReadingGrace = TimeSpan.FromSeconds(1);

    private readonly Job job;
    private readonly Progress progress;
    private readonly RunHost host;
    private double readSeconds;

    /// <summary>The model's file, if all ranks have read it.</summary>
    private string? readOnRanks;

    /// <summary>A model that stays on the ranks until its result has been written.</summary>
    private SpreadModel? spread;

    public Invocation(Terminal terminal, Job job)
    {
        this.job = job;
        Terminal = terminal;
        Log = new SolveLog(terminal.Print);
        progress = new Progress(terminal, TimeProvider.System);
        host = new RunHost(terminal, progress);
    }

    public Terminal Terminal { get; }

    public SolveLog Log { get; }

    /// <summary>Cancelled by a shutdown signal.</summary>
    public CancellationToken Stopping => host.Stopping;

    /// <summary>Whether the log and the progress are hidden.</summary>
    public bool Quiet { get; private set; } = true;

    /// <summary>The time since the process began.</summary>
    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(job.Started);

    /// <summary>The value of the variable <c>PLP_</c><paramref name="key"/>.</summary>
    public string? Setting(string key) => host.Setting(key);

    /// <summary>Says what the run shows and saves. If it has anything to lose, signals are heeded at once.</summary>
    public void Begin(bool quiet, bool writesFiles)
    {
        Quiet = quiet;
        progress.Hidden = quiet;
        if (writesFiles || !quiet)
            host.Attend(atOnce: true);
    }

    /// <summary>Makes every rank record its tasks and messages, until <see cref="WriteTrace"/>.</summary>
    public void StartTrace() => job.Group.StartTrace();

    public void WriteTrace(Stream stream) => TraceWriter.Write(stream, job.Group.EndTrace());

    /// <summary>Reads a model whole, and shows its warnings.</summary>
    public Model Read(string path, ReadOptions options, int? threads = null, CancellationToken? ending = null)
    {
        using var onRanks = TryReadSpread(path, options, threads, ending);
        return onRanks is null ? ReadAlone(path, options, ending) : Read(() => onRanks.Gather(ending ?? Stopping));
    }

    /// <summary>
    /// Reads a model on all ranks and leaves it there, or gives null if it needs <see cref="ReadAlone"/>.
    /// </summary>
    public SpreadModel? TryReadSpread(string path, ReadOptions options, int? threads, CancellationToken? ending)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 and < SmallFileBytes })
            host.Attend(atOnce: false);
        options = options with { Warn = Warn, Cancellation = ending ?? Stopping };
        var model = Read(() => SpreadModel.TryRead(job.Group, threads, path, options));
        readOnRanks = model is null ? null : path;
        return model;
    }

    /// <summary>Reads a model with the serial reader.</summary>
    public Model ReadAlone(string path, ReadOptions options, CancellationToken? ending)
    {
        options = options.WithoutChunks() with { Warn = Warn, Cancellation = ending ?? Stopping };
        return Read(() => Pipes.Read(path, () => Model.Read(path, options), options.Cancellation));
    }

    public T Read<T>(Func<T> read)
    {
        var began = Elapsed;
        job.Group.Tracer?.BeginPhase(Operation.Read);
        var model = Perform("reading", read);
        readSeconds += (Elapsed - began).TotalSeconds;
        return model;
    }

    /// <summary>A solve needs no start, so one that cannot be read gets a warning and gives null.</summary>
    public WarmStart? ReadStart(string? path, CancellationToken ending)
    {
        if (path is null)
            return null;
        try
        {
            return Perform("reading", () => Pipes.Read(path, () => WarmStart.Read(path), ending));
        }
        catch (SolverException fault)
        {
            Warn(new ModelWarning(path, fault.Line, $"{fault.Cause}; solving without this start"));
            return null;
        }
    }

    public void Warn(ModelWarning warning) => Terminal.Warn(warning.ToString());

    /// <summary>Names the activity in the progress line, until the result is disposed of.</summary>
    public Progress.Scope Show(string activity) => progress.Show(activity);

    public AbandonableStep Abandonable() => new(Terminal, Stopping);

    /// <summary>Does a step that has nothing to save.</summary>
    public T Perform<T>(string activity, Func<T> step)
    {
        using var shown = Show(activity);
        using var abandon = Abandonable();
        return step();
    }

    /// <summary>
    /// Reads a model and solves it. Reading may pass the time limit briefly, so that the result can name the model's
    /// rows and columns. If it takes longer still, the result has none. A start is added to the options by
    /// <paramref name="withStart"/>, whose time counts as reading.
    /// </summary>
    public FinishedSolve ReadAndSolve(
        Func<CancellationToken, (Model? Whole, SpreadModel? Spread)> read,
        SolverOptions options,
        ISolveObserver? observer,
        Func<Model, SolverOptions, CancellationToken, SolverOptions> withStart)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(Stopping);
        if (WithTimeLeft(options).TimeLimit is { TotalMilliseconds: < int.MaxValue } left)
            ending.CancelAfter(left + ReadingGrace);
        try
        {
            if (options.MemoryLimit is { } limit)
                job.Group.LimitMemory(limit);
            (var model, spread) = read(ending.Token);
            if (model is null)
                return Solve(spread!, options, observer);
            var began = Elapsed;
            options = withStart(model, options, ending.Token);
            readSeconds += (Elapsed - began).TotalSeconds;
            return Solve(model, options, observer);
        }
        catch (OperationCanceledException) when (ending.IsCancellationRequested && !Stopping.IsCancellationRequested)
        {
            return Unread(options);
        }
        catch (OutOfMemoryException) when (spread is not null && MemoryCeiling.Limit is { } limit
            && SolveForecast.RanksByDomains(spread.Header, limit) is { } ranks && ranks > job.Group.Size)
        {
            throw new SolverException(
                FaultKind.Memory,
                $"{MemoryCeiling.OutOfMemory}; if the model falls into domains, about {ranks} ranks with that much "
                + "each would fit");
        }
    }

    /// <summary>Solves on all ranks. The time limit is counted from the start of the process.</summary>
    public FinishedSolve Solve(Model model, SolverOptions options, ISolveObserver? observer = null) => Solve(
        model.Header, options, observer, (timed, all) => SolveSession.Solve(model, timed, job.Group, all, Stopping));

    public AnalysisRecord Analyse(Model model, SolverOptions options) => Analyse(
        model.Header, options, all => (SolveSession.Analyse(model, options, job.Group, all, Stopping), model));

    public AnalysisRecord Analyse(SpreadModel model, SolverOptions options) =>
        Analyse(model.Header, options, all => SolveSession.Analyse(model, options, all, Stopping));

    /// <summary>
    /// Ends a solve and gives its exit code. A file that cannot be written costs neither the other files nor the
    /// status: the failures are reported last.
    /// </summary>
    public int Conclude(FinishedSolve solve, params Action[] writes)
    {
        job.Group.Tracer?.BeginPhase(Operation.Write);
        if (!Quiet)
            Log.Summarise(solve.Record);
        else if (solve.Record.HasCrossedBounds)
            Terminal.Warn($"plp: warning: {solve.Result.Explanation}");
        var unsaved = solve.Result.CheckpointFailure;
        foreach (string warning in solve.Result.Warnings.Where(each => each != unsaved?.Message))
            Terminal.Warn($"plp: warning: {warning}");
        List<Exception> failures = [];
        foreach (var write in writes)
        {
            try
            {
                using var shown = progress.Show("writing");
                write();
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }
        if (unsaved is not null)
            failures.Add(unsaved);
        Log.Close(solve.Record);
        var exitCodes = failures.ConvertAll(failure => Faults.Report(failure, Terminal));
        return exitCodes.FirstOrDefault(ExitCode.Of(solve.Result));
    }

    public void Dispose()
    {
        spread?.Dispose();
        host.Dispose();
    }

    private FinishedSolve Solve(SpreadModel model, SolverOptions options, ISolveObserver? observer) =>
        Solve(model.Header, options, observer, (timed, all) => SolveSession.Solve(model, timed, all, Stopping));

    private FinishedSolve Solve(
        ModelHeader model, SolverOptions options, ISolveObserver? observer,
        Func<SolverOptions, ISolveObserver, SolveResult> solve)
    {
        string layout = job.Describe(options.Threads);
        using var shown = progress.Show("starting");
        var result = solve(WithTimeLeft(options), Introduce(layout, model, observer));
        return new FinishedSolve(result, options, layout, readSeconds, Elapsed.TotalSeconds) { Group = job.Group };
    }

    private AnalysisRecord Analyse(
        ModelHeader model, SolverOptions options, Func<ISolveObserver, (Analysis, Model?)> analyse)
    {
        string layout = job.Describe(options.Threads);
        using var shown = progress.Show("starting");
        var (analysis, whole) = analyse(Introduce(layout, model, null));
        var reading = readOnRanks is null
            ? new ReadingCost(readSeconds)
            : new ReadingCost(readSeconds, IsOnRanks: true, StreamTimer.Seconds(readOnRanks));
        int cores = job.Group.Size * (options.Threads ?? job.Group.DefaultThreads);
        return new AnalysisRecord(new Rehearsal(model, reading, analysis, cores), whole, layout, Stopping);
    }

    private Observers Introduce(string layout, ModelHeader model, ISolveObserver? observer)
    {
        if (!Quiet)
            Log.Open(layout, model);
        var phases = job.Group.Tracer is { } tracer ? new PhaseTracer(tracer) : null;
        return new Observers(
            [phases, new GarbageSweeper(), Quiet ? null : Log, progress, host, host.Trace(), observer]);
    }

    private FinishedSolve Unread(SolverOptions options)
    {
        var ranks = Array.ConvertAll(job.Group.Usage(), used => new RankLoad(0, 0, used.PeakBytes, used.SentBytes));
        var result = new SolveResult(new ModelBuilder().Build(), SolveStatus.TimeLimit)
        {
            Explanation = "The time ran out while the model was being read.",
            Statistics = new SolveStatistics { Ranks = ranks },
        };
        double seconds = Elapsed.TotalSeconds;
        return new FinishedSolve(result, options, job.Describe(options.Threads), seconds, seconds);
    }

    private SolverOptions WithTimeLeft(SolverOptions options) => options.TimeLimit is { } limit
        ? options with { TimeLimit = TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) }
        : options;
}
