namespace ParallelLp.Driver.InteriorPoint;

/// <summary>Whether an interior-point run goes on, and if not, why.</summary>
internal enum Verdict
{
    Continue,

    /// <summary>The judge is satisfied.</summary>
    Converged,

    /// <summary>The iterates suggest that there is no optimum.</summary>
    Diverged,
    Stalled,
    OutOfIterations,
}
