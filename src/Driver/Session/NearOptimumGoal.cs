using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The model without its far bounds. People write 1e9 or 1e15 for infinity, and where the optimal face reaches such a
/// bound, its centre is too large for the objective to keep any digits. The points are judged on the model itself, so
/// a bound that does matter only makes the attempt fail.
/// </summary>
internal sealed class NearOptimumGoal(OptimumGoal optimum) : IGoal
{
    private const double Far = 1e7;

    private readonly LinearProgram model = optimum.Program;

    public LinearProgram Program => field ??= model with
    {
        Lower = Opened(model.Lower, model.Upper, -1),
        Upper = Opened(model.Upper, model.Lower, 1),
        RowLower = Opened(model.RowLower, model.RowUpper, -1),
        RowUpper = Opened(model.RowUpper, model.RowLower, 1),
    };

    public double FirstOffer => optimum.FirstOffer;

    public double Tolerance => optimum.Tolerance;

    public double Sense => optimum.Sense;

    public bool IsMet => optimum.IsMet;

    public bool DropsBounds =>
        !(Program.Lower.SequenceEqual(model.Lower) && Program.Upper.SequenceEqual(model.Upper)
            && Program.RowLower.SequenceEqual(model.RowLower) && Program.RowUpper.SequenceEqual(model.RowUpper));

    public void Offer(Point point, double gap) =>
        optimum.Offer(point with { Dual = Optimality.RightSigns(Program, point.Dual) }, gap);

    private static double[] Opened(double[] bounds, double[] opposite, double side) =>
    [
        .. bounds.Select(
            (bound, k) => side * bound >= Far && bound != opposite[k] ? side * double.PositiveInfinity : bound),
    ];
}
