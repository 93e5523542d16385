using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>A point of a minimisation, with its reduced costs and its errors.</summary>
internal sealed record MeasuredPoint(Point Point, double[] ReducedCost, Accuracy Errors)
{
    public static MeasuredPoint Of(LinearProgram program, Point point)
    {
        var reducedCost = Optimality.ReducedCosts(program, point.Dual);
        return new(point, reducedCost, Optimality.Measure(program, point, reducedCost));
    }
}
