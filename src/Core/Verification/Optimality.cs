using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// Measures a point against the optimality conditions of a minimisation, row by row and column by column.
/// </summary>
internal static class Optimality
{
    /// <summary>No point is called optimal with an error of more than this many tolerances.</summary>
    public const double Allowance = 100;

    /// <summary>The share of its terms below which a reduced cost is taken for rounding.</summary>
    private const double PriceRounding = 1e-13;

    public static double Objective(LinearProgram program, ReadOnlySpan<double> value)
    {
        var sum = default(DoubleDouble);
        for (int j = 0; j < value.Length; j++)
            sum.AddProduct(program.Cost[j], value[j]);
        return sum.Value + program.Constant;
    }

    /// <summary>The bound on a model's objective that its prices give, without those that meet no bound.</summary>
    public static double DualObjective(Model model, ReadOnlySpan<double> dual, ReadOnlySpan<double> reducedCost)
    {
        var program = model.Written;
        var sum = default(DoubleDouble);
        void Charge(double price, double lower, double upper)
        {
            double bound = (price > 0) == (model.Sense == ObjectiveSense.Minimize) ? lower : upper;
            if (double.IsFinite(bound))
                sum.AddProduct(price, bound);
        }

        for (int i = 0; i < dual.Length; i++)
            Charge(dual[i], program.RowLower[i], program.RowUpper[i]);
        for (int j = 0; j < reducedCost.Length; j++)
            Charge(reducedCost[j], program.Lower[j], program.Upper[j]);
        return sum.Value + program.Constant;
    }

    /// <summary>
    /// c − Aᵀy. What is only rounding becomes zero, since a huge bound would magnify it into a gap.
    /// </summary>
    public static double[] ReducedCosts(LinearProgram program, PointSums sums)
    {
        var reduced = new double[program.Columns];
        for (int j = 0; j < reduced.Length; j++)
        {
            var (sum, size) = (sums.Price[j], sums.ColumnTerms[j]);
            double cost = program.Cost[j], terms = size + (cost == 0 ? 1 : Math.Abs(cost));
            reduced[j] = Math.Abs(cost - sum) <= PriceRounding * terms ? 0 : cost - sum;
        }
        return reduced;
    }

    /// <summary>The duals, with zero for each that presses on an infinite side of its row.</summary>
    public static double[] RightSigns(double[] rowLower, double[] rowUpper, double[] dual) =>
        [.. dual.Select((y, i) => double.IsFinite(y > 0 ? rowLower[i] : rowUpper[i]) ? y : 0)];

    /// <summary>
    /// The errors of a point with the reduced costs that it reports. These may differ from c − Aᵀy by rounding,
    /// which counts as a dual error.
    /// </summary>
    public static Accuracy Measure(LinearProgram program, Point point, ReadOnlySpan<double> reducedCost) =>
        Measure(program, point, reducedCost, PointSums.Of(program, point));

    public static Accuracy Measure(
        LinearProgram program, Point point, ReadOnlySpan<double> reducedCost, PointSums sums) =>
        PointErrors.Of(ProgramPart.Whole(program), point, reducedCost, sums).Relative;

    public static Accuracy Measure(LinearProgram program, Point point) =>
        MeasuredPoint.Of(program, point).Errors;

    public static double PrimalError(LinearProgram program, ReadOnlySpan<double> value)
    {
        var (activity, size) = RowSums(program, value);
        return PrimalError(program, value, activity, size);
    }

    public static double PrimalError(LinearProgram program, ReadOnlySpan<double> value, PointSums sums) =>
        PrimalError(program, value, sums.Activity, sums.RowTerms);

    /// <summary>How far a value lies outside its bounds.</summary>
    public static double Outside(double value, double lower, double upper) =>
        Math.Max(Math.Max(lower - value, value - upper), 0);

    /// <summary>The size of a multiplier if it presses on an infinite bound, and else zero.</summary>
    public static double WrongPart(double multiplier, double lower, double upper) =>
        double.IsInfinity(multiplier > 0 ? lower : upper) ? Math.Abs(multiplier) : 0;

    /// <summary>Ax, and the same sums over magnitudes.</summary>
    public static (double[] Activity, double[] Size) RowSums(LinearProgram program, ReadOnlySpan<double> value) =>
        LineSum.Rounded(LineSum.OfRows(program.Matrix, value));

    /// <summary>One entry of Aᵀy, and the same sum over magnitudes.</summary>
    public static (double Sum, double Size) Price(LinearProgram program, int column, ReadOnlySpan<double> dual)
    {
        var sum = LineSum.OfColumn(program.Matrix, column, dual);
        return (sum.Value, sum.Terms);
    }

    private static double PrimalError(
        LinearProgram program, ReadOnlySpan<double> value, double[] activity, double[] size)
    {
        double worst = 0;
        for (int i = 0; i < activity.Length; i++)
            worst = Math.Max(worst, Outside(activity[i], program.RowLower[i], program.RowUpper[i]) / (1 + size[i]));
        for (int j = 0; j < value.Length; j++)
            worst = Math.Max(worst, Outside(value[j], program.Lower[j], program.Upper[j]) / (1 + Math.Abs(value[j])));
        return worst;
    }
}
