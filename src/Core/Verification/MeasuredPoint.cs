using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>A point of a minimisation, with its activities and reduced costs, and how far it is from optimal.</summary>
/// <param name="Point">The values and duals.</param>
/// <param name="Activity">Ax.</param>
/// <param name="ReducedCost">c − Aᵀy, or what was stated for it.</param>
/// <param name="Errors">The relative errors.</param>
/// <param name="Violation">The largest absolute violations.</param>
/// <param name="ViolationWorth">
/// How far the violations may have moved the objectives, relative to 1 + the objective as the gap is. It sums each
/// primal violation times its multiplier, and each multiplier of the wrong sign times its value.
/// </param>
internal sealed record MeasuredPoint(
    Point Point, double[] Activity, double[] ReducedCost, Accuracy Errors, Violation Violation, double ViolationWorth)
{
    /// <summary>The reduced costs, as c − Aᵀy, and the sums are computed unless they are given.</summary>
    public static MeasuredPoint Of(
        LinearProgram program, Point point, double[]? reducedCost = null, PointSums? sums = null)
    {
        sums ??= PointSums.Of(program, point);
        reducedCost ??= Optimality.ReducedCosts(program, sums);
        double primal = 0, dual = 0, worth = 0;
        void Add(double value, double multiplier, double lower, double upper)
        {
            double outside = Optimality.Outside(value, lower, upper);
            double wrong = Optimality.WrongPart(multiplier, lower, upper);
            (primal, dual) = (Math.Max(primal, outside), Math.Max(dual, wrong));
            worth += outside * Math.Abs(multiplier) + wrong * Math.Abs(value);
        }

        for (int i = 0; i < program.Rows; i++)
            Add(sums.Activity[i], point.Dual[i], program.RowLower[i], program.RowUpper[i]);
        for (int j = 0; j < program.Columns; j++)
            Add(point.Value[j], program.Cost[j] - sums.Price[j], program.Lower[j], program.Upper[j]);
        return new(
            point, sums.Activity, reducedCost, Optimality.Measure(program, point, reducedCost, sums),
            new Violation(primal, dual), worth / (1 + Math.Abs(Optimality.Objective(program, point.Value))));
    }
}
