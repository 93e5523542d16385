using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// Adds Mehrotra's corrector to the affine direction, and then Gondzio's for as long as they lengthen the step. Each
/// is added with the weight that gives the longest steps, so one that would do harm at full strength still does good.
/// </summary>
internal sealed class WeightedCorrectors(MethodState state, int most)
{
    private const double LeastMehrotraWeight = 0.6;
    private const double LeastGondzioWeight = 0.1;

    /// <summary>Steps of this length need no further corrector.</summary>
    private const double LongEnough = 0.9;

    /// <summary>A corrector aims at steps that are longer by this factor, and then by this amount.</summary>
    private const double AimFactor = 1.5;
    private const double AimAmount = 0.3;

    /// <summary>It moves each v·z to within this factor of the target.</summary>
    private const double Band = 0.3;

    /// <summary>
    /// A smaller weight must lengthen the steps by this factor, and a corrector by this one to earn another.
    /// </summary>
    private const double WeightGain = 1.01;
    private const double CorrectorGain = 1.03;

    /// <summary>
    /// A corrector must leave this share of the shorter step. If one side is blocked, the trial point lies far outside,
    /// and the huge correction that it asks for would let the other side's step multiply μ.
    /// </summary>
    private const double LeastKept = 0.5;

    private readonly Iterate correction = Iterate.Scratch(state.Space);

    /// <summary>The Gondzio correctors that were tried for the last direction.</summary>
    public int Taken { get; private set; }

    private bool MayTakeAnother => Taken < Math.Min(most, state.Solver.MostCorrectors);

    /// <summary>The number that pays, given what a factorisation costs in units of one corrector.</summary>
    public static int WorthTaking(double costRatio) => costRatio switch
    {
        < 1 => 1,
        < 3 => 2,
        < 6 => 3,
        < 12 => 4,
        < 25 => 6,
        _ => 8,
    };

    public void Improve(Iterate direction, PrimalDual affineSteps, double target)
    {
        state.Newton.Correction(new SecondOrder(direction, target), correction);
        double least = Math.Max(affineSteps.Primal * affineSteps.Dual, LeastMehrotraWeight);
        var steps = AddBest(direction, least, default);

        var before = default(PrimalDual);
        for (Taken = 0; MayTakeAnother && steps.Least < LongEnough && steps.Sum > CorrectorGain * before.Sum; Taken++)
        {
            var aim = new PrimalDual(AimFactor * steps.Primal + AimAmount, AimFactor * steps.Dual + AimAmount);
            var change = new IntoBand(state.Point, direction, aim.AtMost(1), Band * target, target / Band);
            state.Newton.Correction(change, correction);
            before = steps;
            steps = AddBest(direction, Math.Max(steps.Primal * steps.Dual, LeastGondzioWeight), steps);
        }
    }

    /// <summary>
    /// Tries weights from 1 down to the least, and adds nothing if none of them beats the given steps.
    /// </summary>
    private PrimalDual AddBest(Iterate direction, double least, PrimalDual steps)
    {
        var weights = default(Four<double>);
        for (int trial = 0; trial < RatioTest.Trials; trial++)
            weights[trial] = 1 - (1 - least) * trial / (RatioTest.Trials - 1);

        var reached = state.RatioTest.Steps(direction, correction, weights);
        double best = 0, shortest = LeastKept * steps.Least;
        for (int trial = 0; trial < RatioTest.Trials; trial++)
        {
            if (reached[trial].AtMost(1).Sum > WeightGain * steps.Sum && reached[trial].Least >= shortest)
                (best, steps) = (weights[trial], reached[trial].AtMost(1));
        }
        if (best > 0)
            direction.Advance(correction, new PrimalDual(best, best));
        return steps;
    }
}
