using ParallelLp.Driver.Resolving;
using ParallelLp.Driver.Session;
using ParallelLp.Reporting;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp;

/// <summary>Solves linear programs. Any number of solves may run at once, on different threads.</summary>
public static class Solver
{
    /// <summary>Solves a model in this process, or across the ranks if <see cref="Cluster.Join"/> was called.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The choices, or null for the defaults.</param>
    /// <param name="progress">It is called on the calling thread, at the start and after every iteration.</param>
    /// <param name="cancellationToken">Cancelling returns the best point seen, and throws nothing.</param>
    /// <exception cref="ArgumentException">An option has an impossible value.</exception>
    /// <exception cref="SolverException">The factor does not fit, MPI fails, or a checkpoint is unusable.</exception>
    public static SolveResult Solve(
        Model model,
        SolverOptions? options = null,
        Action<IterationInfo>? progress = null,
        CancellationToken cancellationToken = default) =>
        SolveWith(new SolveMemory(), model, options, progress, cancellationToken);

    internal static SolveResult SolveWith(
        SolveMemory memory,
        Model model,
        SolverOptions? options,
        Action<IterationInfo>? progress,
        CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new SolverOptions();
        using var ranks = Cluster.Borrow();
        options.Validate(model);
        string layout = Layout.Of(ranks.Group, options.Threads);
        var log = options.Log is { } text ? new LibraryLog(text) : null;
        var history = new SolveHistory(keepsPatterns: false);
        log?.Open(layout, model);
        var observers = new Observers([log, history, new Relay(progress)]);
        var result = SolveSession.Solve(model, options, ranks.Group, observers, memory, token);
        result.Account = (new FinishedSolve(result, options, layout, 0, result.Statistics.Seconds.Total), history);
        log?.Close(result.Account.Solve.Record);
        return result;
    }

    private sealed class Relay(Action<IterationInfo>? progress) : ISolveObserver
    {
        public void Iterated(in IterationRecord iteration) => progress?.Invoke(new IterationInfo
        {
            Iteration = iteration.Iteration,
            PrimalObjective = iteration.PrimalObjective,
            DualObjective = iteration.DualObjective,
            Errors = iteration.Errors,
            Elapsed = iteration.Elapsed,
        });
    }
}
