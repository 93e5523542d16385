namespace ParallelLp;

/// <summary>How presolve ended. Only a solve checks the evidence, and so proves that there is no optimum.</summary>
public enum PresolveVerdict
{
    /// <summary>An optimum of the reduced program restores to an optimum of the original.</summary>
    Reduced,

    /// <summary>No point seems to satisfy the rows and bounds.</summary>
    Infeasible,

    /// <summary>The dual seems to be infeasible: the program is unbounded if it is feasible.</summary>
    Unbounded,
}
