using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>A point with its activities, Ax, and its reduced costs, c − Aᵀy or what was stated for that.</summary>
internal sealed record PointVectors(Point Point, double[] Activity, double[] ReducedCost);

/// <summary>A point of a minimisation, and how far it is from optimal.</summary>
/// <param name="Vectors">
/// If the point was measured in parts, they are put together only when they are first read.
/// </param>
/// <param name="Measures">Its errors and its objective.</param>
internal sealed record MeasuredPoint(Lazy<PointVectors> Vectors, PointErrors Measures)
{
    public Point Point => Vectors.Value.Point;

    public double[] Activity
    {
        get => field ?? Vectors.Value.Activity;
        init;
    }

    public double[] ReducedCost => Vectors.Value.ReducedCost;

    public Accuracy Errors => Measures.Relative;

    public Violation Violation => Measures.Violation;

    /// <inheritdoc cref="PointErrors.ViolationWorth"/>
    public double ViolationWorth => Measures.ViolationWorth;

    /// <summary>The reduced costs, as c − Aᵀy, and the sums are computed unless they are given.</summary>
    public static MeasuredPoint Of(
        LinearProgram program, Point point, double[]? reducedCost = null, PointSums? sums = null)
    {
        sums ??= PointSums.Of(program, point);
        reducedCost ??= Optimality.ReducedCosts(program, sums);
        return new(
            new Lazy<PointVectors>(new PointVectors(point, sums.Activity, reducedCost)),
            PointErrors.Of(ProgramPart.Whole(program), point, reducedCost, sums));
    }
}
