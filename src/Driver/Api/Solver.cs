using ParallelLp.Driver.Records;
using ParallelLp.Driver.Session;

namespace ParallelLp;

/// <summary>Solves linear programs. Any number of solves may run at once, on different threads.</summary>
public static class Solver
{
    /// <summary>Solves a model in this process, or across the ranks if <see cref="Cluster.Join"/> was called.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The choices, or null for the defaults.</param>
    /// <param name="progress">It is called on the solving thread after every iteration.</param>
    /// <param name="cancellation">Cancelling ends the solve with the best point seen, and throws nothing.</param>
    /// <exception cref="SolverException">The factor does not fit, or a checkpoint cannot be read or written.</exception>
    public static SolveResult Solve(
        Model model,
        SolverOptions? options = null,
        Action<IterationInfo>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var ranks = Cluster.Borrow();
        return SolveSession.Solve(model, options ?? new SolverOptions(), ranks.Group, new Relay(progress), cancellation);
    }

    private sealed class Relay(Action<IterationInfo>? progress) : ISolveObserver
    {
        public void Iterated(in IterationInfo iteration) => progress?.Invoke(iteration);
    }
}
