using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Session;

/// <summary>An interior point as the checker judged it on the model, and how it ranks among others.</summary>
/// <param name="Judgement">Whether it may be called optimal, with its errors.</param>
/// <param name="Shortfall">Its errors as one figure, which the method brings below the tolerance.</param>
/// <param name="MethodGap">The relative gap that the method saw there, which is at least the complementarity.</param>
internal sealed record Incumbent(Judgement Judgement, double Shortfall, double MethodGap)
{
    // Postsolve can magnify residuals a little, and that is no reason to iterate on. The gap decides the objective's
    // digits, so it gets less room, and so does what the violations are worth.
    private const double ResidualRoom = 30, GapRoom = 4, WorthRoom = 10;

    public MeasuredPoint Point => Judgement.Point!;

    /// <summary>Judges a point of the model, or one with better duals if those alone fall short.</summary>
    public static Incumbent Of(LinearProgram program, Point point, double gap, double tolerance) =>
        AsItIs(program, point, gap, tolerance).WithRepairedPrices(() => program, tolerance);

    public static Incumbent AsItIs(LinearProgram program, Point point, double gap, double tolerance) =>
        Of(Checker.Judge(program, new Evidence.InteriorPoint(point), tolerance), gap);

    public static Incumbent Of(Judgement judgement, double gap)
    {
        var (errors, worth) = (judgement.Point!.Errors, judgement.Point.ViolationWorth);
        double ofResiduals = Math.Max(errors.Primal, errors.Dual) / ResidualRoom;
        double ofObjective = Math.Max(Math.Max(errors.Gap, gap) / GapRoom, worth / WorthRoom);
        return new Incumbent(judgement, Math.Max(ofResiduals, ofObjective), gap);
    }

    /// <summary>
    /// The point with better duals, if those alone fall short. Only then is the whole model asked for.
    /// </summary>
    public Incumbent WithRepairedPrices(Func<LinearProgram> model, double tolerance) =>
        MethodGap <= Optimality.Allowance * tolerance && Point.Errors.Dual > ResidualRoom * tolerance
        && AsItIs(model(), PriceRepair.Of(model(), Point, tolerance), MethodGap, tolerance) is var repaired
        && repaired.IsBetterThan(this, tolerance)
            ? repaired
            : this;

    /// <summary>A point that the method itself knows to be far from optimal is no answer, even if it holds.</summary>
    public bool IsAnswer(double tolerance) => Judgement.Holds && MethodGap <= Optimality.Allowance * tolerance;

    public bool IsBetterThan(Incumbent? other, double tolerance) =>
        other is null ? !double.IsNaN(Shortfall)
        : IsAnswer(tolerance) == other.IsAnswer(tolerance) ? Shortfall < other.Shortfall
        : IsAnswer(tolerance);
}
