using ParallelLp.Core.Verification;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The residual that iterative refinement may leave in the KKT system at the current point.</summary>
internal sealed class RefinementTolerance(Residuals residuals, double tolerance)
{
    // A solve may leave a share of the residual that it is to remove. It may also leave an error that is a share of the
    // gap or of the tolerance, as long as that moves the objective by only a share of the gap.
    private const double ResidualShare = 0.01;
    private const double GapShare = 1e-4;
    private const double ToleranceShare = 0.05;
    private const double ObjectiveShare = 0.03;
    private const double Rounding = 1e-15;

    /// <summary>
    /// An error in a ray matters once it is this share of what the rest of the iterate adds to the ray.
    /// </summary>
    private const double RayShare = 1e-3;

    /// <summary>The <paramref name="growth"/> is that of the homogeneous method, and else zero.</summary>
    public SolveTolerance Current(double growth) => new(
        residuals.PrimalWeight, Allowed(residuals.Errors.Primal, residuals.Leverage.Primal, growth),
        residuals.DualWeight, Allowed(residuals.Errors.Dual, residuals.Leverage.Dual, growth));

    private double Allowed(double error, double leverage, double growth)
    {
        double gap = Math.Clamp(residuals.Errors.Gap, tolerance, 1);
        double harmless = Math.Max(ToleranceShare * tolerance, GapShare * gap);
        harmless = Math.Min(harmless, Math.Max(ObjectiveShare * gap, 2 * ToleranceShare * tolerance) / leverage);
        harmless = Math.Min(harmless, Math.Max(RayShare / growth, Rays.Limit * RayShare));
        return Math.Max(Math.Max(ResidualShare * Math.Min(error, 1), harmless), Rounding);
    }
}
