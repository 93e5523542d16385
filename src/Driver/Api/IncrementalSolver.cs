using ParallelLp.Driver.Resolving;

namespace ParallelLp;

/// <summary>
/// Solves a series of models that differ a little, each from the basis of the last. Rows and columns are matched by
/// their names, and the LU factor is kept while it holds. If the pivots pass a budget of counted work, it goes back to
/// the interior-point method. One thread at a time may use it.
/// </summary>
/// <example>
/// <code>
/// var solver = new IncrementalSolver();
/// var before = solver.Solve(builder.Build());
/// chairs.SetUpper(20);
/// var after = solver.Solve(builder.Build());
/// </code>
/// </example>
public sealed class IncrementalSolver
{
    private readonly SolveMemory memory = new();
    private int isBusy;

    /// <summary>
    /// Solves a model as <see cref="Solver.Solve"/> does, to the same status and objective. Where the optimum is not
    /// unique, the vertex may be another. A start in the options takes the place of the last basis.
    /// </summary>
    /// <inheritdoc cref="Solver.Solve"/>
    /// <exception cref="InvalidOperationException">Another solve of this solver has not ended.</exception>
    public SolveResult Solve(
        Model model,
        SolverOptions? options = null,
        Action<IterationInfo>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (Interlocked.Exchange(ref isBusy, 1) == 1)
            throw new InvalidOperationException($"An {nameof(IncrementalSolver)} solves one model at a time.");
        try
        {
            options = (options ?? new SolverOptions()) with { DefersConflict = true };
            return Solver.SolveWith(memory, model, options, progress, cancellationToken);
        }
        finally
        {
            Volatile.Write(ref isBusy, 0);
        }
    }
}
