using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Weighs one claim of optimality against another. Each holds only to a tolerance, so both can pass the checker, which
/// sees one at a time, and still disagree.
/// </summary>
internal static class RivalClaims
{
    /// <summary>
    /// Whether a feasible rival has a clearly lower objective than a claimed optimum. What the rival gains by its
    /// violations, at the claim's own prices, does not count.
    /// </summary>
    public static bool Beats(LinearProgram model, MeasuredPoint rival, MeasuredPoint claim, double tolerance)
    {
        double claimed = Optimality.Objective(model, claim.Point.Value);
        double gain = claimed - Optimality.Objective(model, rival.Point.Value);
        double clear = Optimality.Allowance * tolerance * (1 + Math.Abs(claimed));
        if (!(gain > clear && rival.Violation.Primal <= VertexErrors.Tolerance))
            return false;

        // An activity is known only to its rounding, which a huge dual magnifies as it does a violation.
        double[] terms = Optimality.RowSums(model, rival.Point.Value).Size;
        for (int i = 0; i < model.Rows; i++)
        {
            double outside = Optimality.Outside(rival.Activity[i], model.RowLower[i], model.RowUpper[i]);
            gain -= Math.Abs(claim.Point.Dual[i]) * (outside + VertexErrors.Rounding * terms[i]);
        }
        for (int j = 0; j < model.Columns; j++)
        {
            double outside = Optimality.Outside(rival.Point.Value[j], model.Lower[j], model.Upper[j]);
            gain -= Math.Abs(claim.ReducedCost[j]) * outside;
        }
        return gain > clear;
    }

    /// <summary>
    /// Whether an interior point is refuted by a simplex method that ran to its end with no claim. The last vertex may
    /// beat it. Or its rows hold only beside their data, and the simplex method could not make them hold better.
    /// </summary>
    public static bool IsRefuted(LinearProgram model, MeasuredPoint interior, Point lastVertex, double tolerance)
    {
        var vertex = MeasuredPoint.Of(model, lastVertex);
        return Math.Min(interior.Violation.Primal, vertex.Violation.Primal) > Optimality.Allowance * tolerance
            || Beats(model, vertex, interior, tolerance);
    }

    /// <summary>
    /// Whether a point's violations are small only beside the data, and not in the model's own units. On an
    /// ill-conditioned model, such violations can hide another optimum.
    /// </summary>
    public static bool IsDoubtful(LinearProgram model, MeasuredPoint point, double tolerance) =>
        Math.Max(point.Violation.Primal, point.Violation.Dual / VertexErrors.CostUnit(model))
            > Optimality.Allowance * tolerance;
}
