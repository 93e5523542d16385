namespace ParallelLp;

/// <summary>
/// A replacement for the built-in Cholesky factorisation. It gets the lower triangle of ADAᵀ in compressed columns. The
/// matrix is positive semidefinite, and nearly singular at the end of a solve, so a tiny pivot must not be an error:
/// treating it as infinite works well. Solutions need not be exact, since they are refined.
/// </summary>
public interface ILinearSolver
{
    /// <summary>Takes the pattern that the following calls share. A solve may go on to another pattern.</summary>
    /// <param name="columnStarts">Where each column begins, and last the number of entries.</param>
    /// <param name="rowIndices">The rows of each column, ascending from its diagonal.</param>
    void Analyse(ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices);

    /// <summary>Takes new values for the pattern.</summary>
    void Factor(ReadOnlySpan<double> values);

    /// <summary>Replaces a right-hand side with its solution.</summary>
    void Solve(Span<double> vector);
}
