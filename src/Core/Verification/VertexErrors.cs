using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The errors of a basic solution of a minimisation, each as a multiple of what is allowed: an absolute tolerance in
/// the program's own units, plus the rounding of the terms that were summed into it.
/// </summary>
/// <param name="Primal">
/// The worst distance of a value or activity from its bounds, or from where its status puts it.
/// </param>
/// <param name="Dual">The worst reduced cost or dual that its status does not allow.</param>
internal readonly record struct VertexErrors(double Primal, double Dual)
{
    public const double Tolerance = 1e-7;

    /// <summary>The share of a sum's magnitudes that rounding may explain.</summary>
    public const double Rounding = 1e-14;

    /// <summary>
    /// The primal error where only the rounding of the bound itself is forgiven, and not that of terms.
    /// </summary>
    public double BarePrimal { get; private init; }

    /// <summary>The dual error where only the rounding of the column's cost is forgiven.</summary>
    public double BareDual { get; private init; }

    public bool Hold => Primal <= 1 && Dual <= 1;

    /// <summary>
    /// The largest cost if that is below 1, so that a model with only tiny costs is held to as much as any.
    /// </summary>
    public static double CostUnit(LinearProgram program)
    {
        double largest = 0;
        foreach (double cost in program.Cost)
            largest = Math.Max(largest, Math.Abs(cost));
        return CostUnit(largest);
    }

    /// <summary>The unit of dual violations: 1, or the largest cost if all costs are smaller than that.</summary>
    public static double CostUnit(double largestCost) => largestCost is > 0 and < 1 ? largestCost : 1;

    /// <summary>What is allowed at a point for each column, and after those for each row.</summary>
    public static double[] AllowedViolations(LinearProgram program, double[] value)
    {
        var (activity, size) = Optimality.RowSums(program, value);
        return [.. value.Select(x => Allowed(x, 0)), .. activity.Select((sum, i) => Allowed(sum, size[i]))];
    }

    public static VertexErrors Of(LinearProgram program, Point point, Basis basis) =>
        Of(program, point, basis, PointSums.Of(program, point));

    public static VertexErrors Of(LinearProgram program, Point point, Basis basis, PointSums sums)
    {
        double primal = 0, dual = 0, barePrimal = 0, bareDual = 0, dualTolerance = Tolerance * CostUnit(program);
        void MeasureValue(BasisStatus status, double lower, double upper, double x, double terms)
        {
            double home = status switch
            {
                BasisStatus.AtLower => lower,
                BasisStatus.AtUpper => upper,
                BasisStatus.Zero => 0,
                _ => x,
            };
            double distance = Math.Max(Math.Max(lower - x, x - upper), Math.Abs(x - home));
            if (distance == 0)
                return;
            primal = Math.Max(primal, distance / Allowed(x, terms));
            barePrimal = Math.Max(barePrimal, distance / Allowed(x, 0));
        }

        void MeasurePrice(BasisStatus status, bool isFixed, double z, double cost, double terms)
        {
            double wrong = status switch
            {
                BasisStatus.AtLower => isFixed ? 0 : -z,
                BasisStatus.AtUpper => isFixed ? 0 : z,
                _ => Math.Abs(z),
            };
            if (wrong <= 0)
                return;
            double allowed = dualTolerance + Rounding * Math.Abs(cost);
            dual = Math.Max(dual, wrong / (allowed + Rounding * terms));
            bareDual = Math.Max(bareDual, wrong / allowed);
        }

        for (int j = 0; j < program.Columns; j++)
        {
            var (status, lower, upper) = (basis.ColumnStatus[j], program.Lower[j], program.Upper[j]);
            MeasureValue(status, lower, upper, point.Value[j], 0);
            MeasurePrice(status, lower >= upper, program.Cost[j] - sums.Price[j], program.Cost[j], sums.ColumnTerms[j]);
        }
        for (int i = 0; i < program.Rows; i++)
        {
            var (status, lower, upper) = (basis.RowStatus[i], program.RowLower[i], program.RowUpper[i]);
            MeasureValue(status, lower, upper, sums.Activity[i], sums.RowTerms[i]);
            MeasurePrice(status, lower >= upper, point.Dual[i], 0, 0);
        }
        return new VertexErrors(primal, dual) { BarePrimal = barePrimal, BareDual = bareDual };
    }

    /// <summary>How far a vector is from the true one, as a multiple of what is allowed.</summary>
    public static double Distance(double[] stated, double[] actual) =>
        stated.Zip(actual, (x, truth) => Math.Abs(x - truth) / Allowed(truth, 0)).Aggregate(0.0, Math.Max);

    private static double Allowed(double value, double size) => Tolerance + Rounding * (size + Math.Abs(value));
}
