namespace ParallelLp;

/// <summary>Whether the objective is minimised or maximised.</summary>
public enum ObjectiveSense
{
    /// <summary>The least value is sought.</summary>
    Minimize,

    /// <summary>The greatest value is sought.</summary>
    Maximize,
}
