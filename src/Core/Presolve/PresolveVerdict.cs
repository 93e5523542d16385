namespace ParallelLp;

/// <summary>How presolve ended. It gives no rays, so only a solve can prove that there is no optimum.</summary>
public enum PresolveVerdict
{
    /// <summary>An optimum of the reduced program restores to an optimum of the original.</summary>
    Reduced,

    /// <summary>No point seems to satisfy the rows and bounds.</summary>
    Infeasible,

    /// <summary>The dual seems to be infeasible: the program is unbounded if it is feasible.</summary>
    Unbounded,
}
