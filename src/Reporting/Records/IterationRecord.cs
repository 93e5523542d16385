namespace ParallelLp.Reporting.Records;

/// <summary>The state of the method after one iteration, on the presolved and scaled problem.</summary>
internal readonly record struct IterationRecord
{
    /// <summary>The iterations taken so far, which is 0 at the starting point.</summary>
    public int Iteration { get; init; }

    /// <summary>This and the dual objective are in the model's sense.</summary>
    public double PrimalObjective { get; init; }

    public double DualObjective { get; init; }

    /// <summary>The relative residuals and gap.</summary>
    public Accuracy Errors { get; init; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The mean complementarity product.</summary>
    public double Mu { get; init; }

    public double PrimalStep { get; init; }

    public double DualStep { get; init; }

    public int Correctors { get; init; }
}
