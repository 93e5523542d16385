using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Session;

namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Minimises the total violation of the scaled rows. If that stays positive, the duals are a ray that proves
/// infeasibility. If it falls to zero, the point is feasible.
/// </summary>
internal sealed class FeasibilityGoal(LinearProgram model, Lazy<Scales> scales, double tolerance) : IGoal
{
    /// <summary>
    /// A row's error is relative to its terms, so a large enough point hides any violation. Against the row's bound
    /// alone, this many tolerances are allowed.
    /// </summary>
    private const double AbsoluteAllowance = 100;

    private double[]? feasiblePoint;

    public LinearProgram Program => field ??= ElasticProgram.Of(model, Weight);

    public double FirstOffer => 0.1;

    public double Tolerance => 1e-13;

    public bool IsMet => Ray is not null || feasiblePoint is not null;

    public double[]? Ray { get; private set; }

    public double[]? FeasiblePoint => feasiblePoint;

    /// <summary>The cost of violating each row by 1.</summary>
    private double[] Weight => scales.Value.Row;

    private RayCleaner Cleaner =>
        field ??= new(Weight, ray => Rays.InfeasibilityError(model, ray, 0), LeakRepair.OfMultipliers(model));

    public void Offer(Point point, double gap)
    {
        OfferRay(Optimality.RightSigns(model.RowLower, model.RowUpper, point.Dual));
        var value = point.Value[..model.Columns];
        if (Ray is null && IsFeasible(value))
            feasiblePoint = value;
    }

    public void OfferRay(double[] multipliers) => Ray = Cleaner.Clean(multipliers);

    public void Transfer(Archive archive) => archive.Optional(ref feasiblePoint);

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
