using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Forms;

namespace ParallelLp.Driver.Session;

/// <summary>Keeps the best point that any attempt has offered, as measured on the model itself.</summary>
internal sealed class OptimumGoal(LinearProgram program, double sense, double tolerance) : IGoal
{
    /// <summary>No point is called optimal with an error of more than this many tolerances.</summary>
    public const double Allowance = 100;

    // Postsolve can magnify residuals a little, and that is no reason to solve again. The gap decides the objective's
    // digits, so it gets less room.
    private const double ResidualRoom = 30;
    private const double GapRoom = 4;

    /// <summary>Where no far bound draws the point out, a smaller violation is the method's own residual.</summary>
    private const double DoubtfulSideError = 1e-3;

    private double[]? value;
    private double[]? dual;
    private double shortfall = double.PositiveInfinity;
    private double worst = double.PositiveInfinity;

    public LinearProgram Program { get; } = program;

    public double FirstOffer => Tolerance;

    public double Tolerance { get; } = tolerance;

    public double Sense { get; } = sense;

    public Point? Best => value is null ? null : new Point(value, dual!);

    /// <summary>Whether the best point leaves no reason to go on.</summary>
    public bool IsMet => shortfall <= Tolerance;

    /// <summary>Whether the best point may be called optimal, if nothing better turns up.</summary>
    public bool IsAcceptable => worst <= Allowance * Tolerance;

    /// <summary>Whether the best point is so near to optimal that looking for a ray can wait.</summary>
    public bool IsNear => worst <= 1e-4;

    /// <summary>Whether the best point is so large that its small errors do not show the model feasible.</summary>
    public bool MayHideViolation()
    {
        double error = value is null ? 0 : Optimality.SideError(Program, value);
        return error > Allowance * Tolerance && (error > DoubtfulSideError || FarBounds.AnyIn(Program));
    }

    public void Offer(Point point, double gap)
    {
        var errors = Optimality.Measure(Program, point);
        errors = errors with { Gap = Math.Max(errors.Gap, gap) };
        double offered = Math.Max(Math.Max(errors.Primal, errors.Dual) / ResidualRoom, errors.Gap / GapRoom);
        bool acceptable = errors.Worst <= Allowance * Tolerance;
        if (acceptable == IsAcceptable ? offered < shortfall : acceptable)
            (value, dual, shortfall, worst) = (point.Value, point.Dual, offered, errors.Worst);
    }

    public void Transfer(Archive archive)
    {
        archive.Optional(ref value);
        archive.Optional(ref dual);
        archive.Value(ref shortfall);
        archive.Value(ref worst);
    }
}
