using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Session;

namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Minimises the cost over the directions that approach no finite bound, within a unit box of the scaled columns. Zero
/// is such a direction, so there is an optimum. If it is negative, a feasible model is unbounded along it.
/// </summary>
internal sealed class DescentGoal(LinearProgram model, Lazy<Scales> scales) : IGoal
{
    /// <summary>A gap this small with no ray shows that there is none.</summary>
    private const double ClosedGap = 1e-12;

    private bool exhausted;

    public LinearProgram Program => field ??= model with
    {
        Constant = 0,
        Lower = [.. model.Lower.Select((bound, j) => double.IsFinite(bound) ? 0 : -Unit[j])],
        Upper = [.. model.Upper.Select((bound, j) => double.IsFinite(bound) ? 0 : Unit[j])],
        RowLower = Array.ConvertAll(model.RowLower, bound => double.IsFinite(bound) ? 0 : bound),
        RowUpper = Array.ConvertAll(model.RowUpper, bound => double.IsFinite(bound) ? 0 : bound),
    };

    public double FirstOffer => 0.1;

    public double Tolerance => 1e-13;

    public bool IsMet => Ray is not null || exhausted;

    public double[]? Ray { get; private set; }

    private double[] Unit => scales.Value.Column;

    private RayCleaner Cleaner =>
        field ??= new(Unit, ray => Rays.UnboundednessError(model, ray, 0), LeakRepair.OfDirection(model));

    public void Offer(Point point, double gap)
    {
        var direction = point.Value.Select((step, j) => Math.Clamp(step, Program.Lower[j], Program.Upper[j])).ToArray();
        Ray = Cleaner.Clean(direction);
        exhausted = gap <= ClosedGap && Optimality.Objective(Program, direction) > -ClosedGap;
    }
}
