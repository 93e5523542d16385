using System.Runtime.CompilerServices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// The homogeneous self-dual method of Ye, Todd and Mizuno, in the form of Andersen and Andersen. The sides, bounds and
/// costs are multiplied by a variable τ ≥ 0, and the dual objective exceeds the primal one by κ ≥ 0. That system always
/// has a solution with τ·κ = 0: an optimum if τ is positive, and a ray if κ is.
/// <para>
/// The iterate is divided by τ after every step. So it is an ordinary point of the problem, with the ordinary residuals
/// and Newton equations, and it grows along the ray if there is one.
/// </para>
/// </summary>
/// <param name="state">The point and its equations.</param>
/// <param name="mostCorrectors">The most of Gondzio's correctors in one iteration.</param>
/// <param name="seeksOptimum">False if the costs are gone, and any feasible point will do.</param>
internal sealed class HomogeneousMethod(MethodState state, int mostCorrectors, bool seeksOptimum) : IMethod
{
    private const double LeastCentring = 1e-4, MostCentring = 0.5;

    /// <summary>A step goes this share of the way to the boundary.</summary>
    private const double StepShare = 0.99;

    /// <summary>A corrector aims at a step that is longer by this factor, and then by this amount.</summary>
    private const double AimFactor = 1.5, AimAmount = 0.3;

    /// <summary>It moves each complementarity to within this factor of the target.</summary>
    private const double Band = 0.1;

    /// <summary>
    /// A step of this length needs no corrector, and a corrector must gain this factor to earn another.
    /// </summary>
    private const double LongEnough = 0.9, CorrectorGain = 1.03;

    private const double LeastMehrotraWeight = 0.3, LeastGondzioWeight = 0.1;

    private readonly HomogeneousEquations equations = new(state);
    private readonly Iterate correction = Iterate.Scratch(state.Space);
    private EmbeddingChange change;
    private double residualShare;
    private double stepLength;

    public int Correctors { get; private set; }

    private double Kappa => state.Embedding.Kappa;

    public void Start()
    {
        MehrotraStart.Place(state);
        state.Residuals.Measure(state.Point);
        double kappa = state.Residuals.Mu > 0 ? state.Residuals.Mu : 1;
        state.Embedding = new Embedding(1, kappa, kappa, 1);
    }

    public void FindDirection(Iterate direction)
    {
        equations.Prepare();
        var affine = equations.Affine(direction);
        double shortfall = 1 - Math.Min(Math.Min(state.RatioTest.Steps(direction).Least, affine.Reach(Kappa)), 1);
        double centring = Math.Clamp(shortfall * shortfall * shortfall, LeastCentring, MostCentring);
        double bounds = state.Form.Whole.FiniteBounds, mu = (state.Residuals.Mu * bounds + Kappa) / (bounds + 1);
        double target = Math.Max(centring * mu, state.Floor.Target);

        // The residuals fall only as fast as the complementarity, which keeps the iterate on the way to a solution.
        var second = equations.Correction(
            new Centred(state.Point, direction, target, centring),
            target - centring * Kappa - affine.Tau * affine.Kappa,
            correction);
        residualShare = 1 - centring;
        direction.Scale(residualShare);
        change = default(EmbeddingChange).Plus(residualShare, affine);
        stepLength = AddBest(direction, second, LeastMehrotraWeight, 0);
        AddGondzioCorrectors(direction, target);
    }

    /// <summary>
    /// With Δ = θ·Δτ·point + u, a step α leads to (1 + α·θ·Δτ)·point + α·u. So the direction becomes u, which is what
    /// the regularisation acts on, and <see cref="Took"/> scales the point.
    /// </summary>
    public PrimalDual StepAlong(Iterate direction)
    {
        stepLength = Math.Min(StepShare * Math.Min(state.RatioTest.Steps(direction).Least, change.Reach(Kappa)), 1);
        double ofPoint = equations.PointShare * change.Tau, length = stepLength / (1 + stepLength * ofPoint);
        direction.Advance(state.Point, new PrimalDual(-ofPoint, -ofPoint));
        return new PrimalDual(length, length);
    }

    public void Took(PrimalDual step)
    {
        var (before, tau) = (state.Embedding, 1 + stepLength * change.Tau);
        state.Point.Scale((1 + stepLength * equations.PointShare * change.Tau) / tau);
        state.Embedding = before with
        {
            Tau = before.Tau * tau,
            Kappa = (before.Kappa + stepLength * change.Kappa) / tau,
            Remaining = before.Remaining * (1 - stepLength * residualShare),
        };
    }

    public double Error() => seeksOptimum ? state.Residuals.Errors.Worst : state.Residuals.Errors.Primal;

    public void Transfer(SharedArchive archive)
    {
        var embedding = state.Embedding;
        archive.Value(ref embedding);
        state.Embedding = embedding;
    }

    private void AddGondzioCorrectors(Iterate direction, double target)
    {
        double before = 0, least = Band * target, most = target / Band;
        for (Correctors = 0; Correctors < mostCorrectors; Correctors++)
        {
            if (!(stepLength < LongEnough && stepLength > CorrectorGain * before))
                return;
            double aim = Math.Min(AimFactor * stepLength + AimAmount, 1);
            double reached = (1 + aim * change.Tau) * (Kappa + aim * change.Kappa);
            var extra = equations.Correction(
                new IntoBand(state.Point, direction, new PrimalDual(aim, aim), least, most),
                Math.Max(Math.Min(Math.Max(reached, least), most) - reached, -most),
                correction);
            (before, stepLength) = (stepLength, AddBest(direction, extra, LeastGondzioWeight, stepLength));
        }
    }

    /// <summary>
    /// Adds the correction with the weight, from 1 down to the least, that gives the longest step. It adds nothing if
    /// none beats the given step.
    /// </summary>
    private double AddBest(Iterate direction, EmbeddingChange extra, double least, double step)
    {
        var weights = default(Four<double>);
        for (int trial = 0; trial < RatioTest.Trials; trial++)
            weights[trial] = 1 - (1 - least) * trial / (RatioTest.Trials - 1);

        var reached = state.RatioTest.Steps(direction, correction, weights);
        double best = 0;
        for (int trial = 0; trial < RatioTest.Trials; trial++)
        {
            double ofScalars = change.Plus(weights[trial], extra).Reach(Kappa);
            double length = Math.Min(Math.Min(reached[trial].Least, ofScalars), 1);
            if (length > CorrectorGain * step)
                (best, step) = (weights[trial], length);
        }
        if (best > 0)
        {
            direction.Advance(correction, new PrimalDual(best, best));
            change = change.Plus(best, extra);
        }
        return step;
    }

    /// <summary>Mehrotra's corrector, for an affine direction that will be taken only by 1 − centring.</summary>
    private readonly struct Centred(Iterate point, Iterate affine, double target, double centring) : IComplementarityRhs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Eight At(int slot) =>
            new SecondOrder(affine, target).At(slot) - centring * point.V.At(slot) * point.Z.At(slot);
    }
}
