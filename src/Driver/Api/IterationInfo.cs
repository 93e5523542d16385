namespace ParallelLp;

/// <summary>The state of the method after one iteration, on the presolved and scaled problem.</summary>
public readonly record struct IterationInfo
{
    /// <summary>The iterations taken so far, which is 0 at the starting point.</summary>
    public int Iteration { get; internal init; }

    /// <summary>The primal objective, in the model's sense.</summary>
    public double PrimalObjective { get; internal init; }

    /// <summary>The dual objective, in the model's sense.</summary>
    public double DualObjective { get; internal init; }

    /// <summary>The relative residuals and gap.</summary>
    public Accuracy Errors { get; internal init; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
