using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// Adds Mehrotra's corrector to the affine direction, and then Gondzio's for as long as they lengthen the step. Each
/// is added with the weight that gives the longest step, the primal and the dual half apart, so one that would do harm
/// at full strength still does some good.
/// </summary>
internal sealed class WeightedCorrectors(Stage stage, int most)
{
    private readonly Iterate correction = new(stage.Space);

    /// <summary>The Gondzio correctors in the last direction.</summary>
    public int Taken { get; private set; }

    /// <summary>The number that pays, given what a factorisation costs in units of one corrector.</summary>
    public static int WorthTaking(double costRatio) => (int)Knob.Get("NC", costRatio switch
    {
        < 1 => 1,
        < 3 => 2,
        < 6 => 3,
        < 12 => 4,
        < 25 => 6,
        _ => 8,
    });

    public void Improve(Iterate direction, StepLengths affineSteps, double target)
    {
        stage.Newton.Correction(new SecondOrder(direction, target), correction);
        var (weight, steps) = BestWeights(direction, Math.Max(affineSteps.Primal * affineSteps.Dual, Knob.Get("W0", 1)), default);
        direction.Advance(correction, weight);

        for (Taken = 0; Taken < most && steps.Least < Knob.Get("ENOUGH", 0.9); Taken++)
        {
            double grow = Knob.Get("GROW", 1.5), add = Knob.Get("ADD", 0.3), band = Knob.Get("BAND", 0.3);
            var trial = new StepLengths(grow * steps.Primal + add, grow * steps.Dual + add).AtMost(1);
            double centre = Math.Max(target, Knob.Get("CEN", 0) * stage.Residuals.Mu * (1 - trial.Least));
            stage.Newton.Correction(new IntoBand(stage.Point, direction, trial, band * centre, centre / band), correction);
            (weight, var longer) = BestWeights(direction, Math.Max(steps.Primal * steps.Dual, Knob.Get("W1", 0.1)), steps);
            if (weight == default)
                break;

            direction.Advance(correction, weight);
            bool paid = longer.Sum > Knob.Get("PAID", 1.03) * steps.Sum;
            steps = longer;
            if (!paid)
            {
                Taken++;
                break;
            }
        }
    }

    /// <summary>Tries weights from 1 down to the least. A half whose step none of them lengthens gets weight 0.</summary>
    private (StepLengths Weight, StepLengths Steps) BestWeights(Iterate direction, double least, StepLengths steps)
    {
        var weights = default(Four<double>);
        for (int trial = 0; trial < Boundary.Trials; trial++)
            weights[trial] = 1 - (1 - least) * trial / (Boundary.Trials - 1);

        var reached = stage.Boundary.Steps(direction, correction, weights);
        var weight = default(StepLengths);
        double gain = Knob.Get("GAIN", 1.01);
        for (int trial = 0; trial < Boundary.Trials; trial++)
        {
            var (primal, dual) = reached[trial].AtMost(1);
            if (Knob.Get("JOINT", 1) > 0 && (Knob.Get("JOINT", 0) > 1 || least < 2))
            {
                if (primal + dual > gain * steps.Sum)
                    (weight, steps) = (new(weights[trial], weights[trial]), new(primal, dual));
                continue;
            }
            if (primal > gain * steps.Primal)
                (weight, steps) = (weight with { Primal = weights[trial] }, steps with { Primal = primal });
            if (dual > gain * steps.Dual)
                (weight, steps) = (weight with { Dual = weights[trial] }, steps with { Dual = dual });
        }
        return (weight, steps);
    }
}
