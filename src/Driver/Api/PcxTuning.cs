namespace ParallelLp;

/// <summary>
/// The numerical keywords of a PCx specs file that have no option of their own. Null leaves the choice to the solver.
/// </summary>
internal sealed record PcxTuning
{
    /// <summary>The primal error to aim at, in place of the common tolerance.</summary>
    public double? PrimalTolerance { get; init; }

    /// <summary>The dual error to aim at, in place of the common tolerance.</summary>
    public double? DualTolerance { get; init; }

    /// <summary>The exponent in σ = (μ after the affine step / μ)^exponent.</summary>
    public double? CentringExponent { get; init; }

    /// <summary>The least share of the way to the boundary that a step takes.</summary>
    public double? StepFactor { get; init; }

    /// <summary>The most Gondzio correctors in one iteration.</summary>
    public int? Correctors { get; init; }

    /// <summary>Whether solves are refined when their residual asks for it.</summary>
    public bool Refinement { get; init; } = true;
}
