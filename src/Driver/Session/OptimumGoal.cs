using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Checkpoints;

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

    private const double NearError = 1e-4;

    private double[]? value;
    private double[]? dual;
    private MeasuredPoint? best;
    private double shortfall = double.PositiveInfinity;
    private double worst = double.PositiveInfinity;

    public LinearProgram Program { get; } = program;

    public double FirstOffer => Tolerance;

    public double Tolerance { get; } = tolerance;

    public double Sense { get; } = sense;

    /// <summary>A point that came from a checkpoint is measured again.</summary>
    public MeasuredPoint? Best => value is null ? null : best ??= MeasuredPoint.Of(Program, new Point(value, dual!));

    /// <summary>Whether the best point leaves no reason to go on.</summary>
    public bool IsMet => shortfall <= Tolerance;

    /// <summary>Whether the best point may be called optimal, if nothing better turns up.</summary>
    public bool IsAcceptable => worst <= Allowance * Tolerance;

    /// <summary>Whether the best point is so near to optimal that looking for a ray can wait.</summary>
    public bool IsNear => worst <= NearError;

    public void Offer(Point point, double gap)
    {
        var measured = MeasuredPoint.Of(Program, point);
        Consider(measured, gap);
        if (!IsMet && gap <= Allowance * Tolerance && measured.Errors.Dual > ResidualRoom * Tolerance)
            Consider(MeasuredPoint.Of(Program, PriceRepair.Of(Program, measured, Tolerance)), gap);
    }

    public void Transfer(Archive archive)
    {
        archive.Optional(ref value);
        archive.Optional(ref dual);
        archive.Value(ref shortfall);
        archive.Value(ref worst);
    }

    private void Consider(MeasuredPoint measured, double gap)
    {
        var errors = measured.Errors with { Gap = Math.Max(measured.Errors.Gap, gap) };
        double offered = Math.Max(Math.Max(errors.Primal, errors.Dual) / ResidualRoom, errors.Gap / GapRoom);
        bool acceptable = errors.Worst <= Allowance * Tolerance;
        if (acceptable == IsAcceptable ? offered < shortfall : acceptable)
            (best, (value, dual), shortfall, worst) = (measured, measured.Point, offered, errors.Worst);
    }
}
