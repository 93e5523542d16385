namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// The interior-point runs that a solve may make, in their order. Checkpoints hold these numbers, and in those of
/// earlier releases 1 to 3 stand for runs that are gone.
/// </summary>
internal enum InteriorRun
{
    /// <summary>The method that the options name.</summary>
    Plain = 0,

    /// <summary>The homogeneous self-dual method, which gives an optimum or a ray.</summary>
    Homogeneous = 4,

    /// <summary>The same with no costs. It finds the feasible point that an improving direction needs.</summary>
    WithoutCosts = 5,
}
