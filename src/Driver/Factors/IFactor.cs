using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Factors;

/// <summary>Solves with a matrix of one <see cref="MatrixForm"/>, exactly or well enough to be refined.</summary>
internal interface IFactor : IDisposable
{
    /// <summary>Takes new values, and returns the number of pivots that had to be repaired.</summary>
    int Factor(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> weights, PivotRule rule);

    void Solve(Span<double> vector);
}
