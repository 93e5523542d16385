using ParallelLp.Core.Models;
using ParallelLp.Driver.InteriorPoint;

namespace ParallelLp.Driver.Session;

/// <summary>
/// All that a solve has found short of a proof. Whatever decides its further course is here, and a checkpoint holds all
/// of it, so a resumed solve ends as an unbroken one does.
/// </summary>
internal sealed record Leads
{
    public static Leads None { get; } = new();

    /// <summary>The interior-point run that is under way or comes next, or null if none is left.</summary>
    public InteriorRun? Run { get; init; } = InteriorRun.Plain;

    public Incumbent? Best { get; init; }

    /// <summary>The best point in the terms of the presolved program, from which crossover starts.</summary>
    public Lazy<Point>? PresolvedBest { get; init; }

    /// <summary>A checked improving direction. The model is unbounded if it is feasible.</summary>
    public double[]? Direction { get; init; }

    /// <summary>Values that meet the rows and bounds.</summary>
    public double[]? FeasiblePoint { get; init; }
}
