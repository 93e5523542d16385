using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Session;

namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Minimises the total violation of the scaled rows, with a new column for each side of a row. If that falls to zero
/// the point is feasible. If not, the duals are a ray that proves infeasibility.
/// </summary>
internal sealed class FeasibilityGoal(LinearProgram model, double tolerance) : IGoal
{
    /// <summary>
    /// A row's error is relative to its terms, so a large enough point hides any violation. Against the row's bound
    /// alone, this many tolerances are allowed.
    /// </summary>
    private const double AbsoluteAllowance = 100;

    private double[]? feasiblePoint;

    public LinearProgram Program => field ??= Elastic(model, Weight);

    public double FirstOffer => 0.1;

    public double Tolerance => 1e-13;

    public bool IsMet => Ray is not null || feasiblePoint is not null;

    public double[]? Ray { get; private set; }

    public double[]? FeasiblePoint => feasiblePoint;

    /// <summary>The cost of violating each row by 1.</summary>
    private double[] Weight => field ??= Scales.Of(model).Row;

    private RayCleaner Cleaner =>
        field ??= new(Weight, ray => Rays.InfeasibilityError(model, ray, 0), LeakRepair.OfMultipliers(model));

    public void Offer(Point point, double gap)
    {
        var value = point.Value[..model.Columns];
        if (IsFeasible(value))
            feasiblePoint = value;
        else
            OfferRay(Optimality.RightSigns(model.RowLower, model.RowUpper, point.Dual), gap);
    }

    public void OfferRay(double[] multipliers, double gap) => Ray = Cleaner.Clean(multipliers, gap);

    public void Transfer(Archive archive) => archive.Optional(ref feasiblePoint);

    private static LinearProgram Elastic(LinearProgram model, double[] weight)
    {
        List<int> start = [.. model.Matrix.Start], index = [.. model.Matrix.Index.AsSpan(0, model.Matrix.Nonzeros)];
        List<double> value = [.. model.Matrix.Value.AsSpan(0, model.Matrix.Nonzeros)];
        List<double> cost = [.. new double[model.Columns]];
        for (int i = 0; i < model.Rows; i++)
        {
            foreach (double side in (ReadOnlySpan<double>)[1, -1])
            {
                if (double.IsInfinity(side > 0 ? model.RowLower[i] : model.RowUpper[i]))
                    continue;
                index.Add(i);
                value.Add(side / weight[i]);
                start.Add(index.Count);
                cost.Add(1);
            }
        }

        int added = cost.Count - model.Columns;
        return model with
        {
            Matrix = new SparseMatrix(model.Rows, [.. start], [.. index], [.. value]),
            Cost = [.. cost],
            Constant = 0,
            Lower = [.. model.Lower, .. new double[added]],
            Upper = [.. model.Upper, .. Enumerable.Repeat(double.PositiveInfinity, added)],
        };
    }

    private bool IsFeasible(double[] value)
    {
        var activity = Optimality.Activities(model, value);
        for (int i = 0; i < activity.Length; i++)
        {
            double nearest = Math.Clamp(activity[i], model.RowLower[i], model.RowUpper[i]);
            if (!(Math.Abs(activity[i] - nearest) <= AbsoluteAllowance * tolerance * (1 + Math.Abs(nearest))))
                return false;
        }
        return Optimality.PrimalError(model, value) <= tolerance / AbsoluteAllowance;
    }
}
