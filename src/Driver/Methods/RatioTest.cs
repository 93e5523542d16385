using System.Runtime.CompilerServices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;
using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// Ratio tests: how far the point can move before a v or a z reaches zero, and its complementarity then.
/// </summary>
internal sealed class RatioTest(Workspace space, Iterate point, NewtonEquations newton)
{
    /// <summary>The number of weights that <see cref="Steps(Iterate, Iterate, Four{double})"/> tries at once.</summary>
    public const int Trials = 4;

    private readonly Sweep bounds = space.Bounds;

    /// <summary>The steps to the boundary, which are infinite where nothing blocks.</summary>
    public PrimalDual Steps(Iterate direction) =>
        bounds.Tally((direction, newton), static (s, from, to) =>
        {
            double[] dv = s.direction.V, dz = s.direction.Z, inverseV = s.newton.InverseV, inverseZ = s.newton.InverseZ;
            Eight primal = default, dual = default;
            for (int p = from; p < to; p += Width)
            {
                primal = Min(primal, dv.At(p) * inverseV.At(p));
                dual = Min(dual, dz.At(p) * inverseZ.At(p));
            }
            return Shrinkage.Of(primal, dual);
        }).Steps;

    /// <summary>The steps to the boundary along direction + weight·correction, for four weights in one pass.</summary>
    public Four<PrimalDual> Steps(Iterate direction, Iterate correction, Four<double> weights)
    {
        var shrinkage = bounds.Tally((direction, correction, weights, newton), static (s, from, to) =>
        {
            var primal = Worst(s.direction.V, s.correction.V, s.newton.InverseV, s.weights, from, to);
            var dual = Worst(s.direction.Z, s.correction.Z, s.newton.InverseZ, s.weights, from, to);
            var block = default(Shrinkages);
            for (int trial = 0; trial < Trials; trial++)
                block.Each[trial] = new Shrinkage(primal[trial], dual[trial]);
            return block;
        });

        var steps = default(Four<PrimalDual>);
        for (int trial = 0; trial < Trials; trial++)
            steps[trial] = shrinkage.Each[trial].Steps;
        return steps;
    }

    /// <summary>The mean complementarity v·z after a step.</summary>
    public double MeanComplementarity(Iterate direction, PrimalDual step) =>
        bounds.Tally((point, direction, step), static (s, from, to) =>
        {
            var sum = Eight.Zero;
            for (int p = from; p < to; p += Width)
                sum += ComplementarityAfter(s.point, s.direction, s.step, p);
            return new Total(sum.Sum());
        }).Value / Math.Max(space.Form.Whole.FiniteBounds, 1);

    /// <summary>The least complementarity v·z after a step.</summary>
    public double LeastComplementarity(Iterate direction, PrimalDual step) =>
        1 / bounds.Tally((point, direction, step), static (s, from, to) =>
        {
            var inverse = Eight.Zero;
            for (int p = from; p < to; p += Width)
            {
                var product = ComplementarityAfter(s.point, s.direction, s.step, p);
                inverse = Max(inverse, Where(s.point.Z.At(p), Eight.One / product));
            }
            return new Peak(inverse.Largest());
        }).Value;

    /// <summary>The first bound whose v reaches zero soonest, and the first whose z does.</summary>
    public Both<Blocker, Blocker> Blockers(Iterate direction) =>
        bounds.Tally((point, direction, newton), static (s, from, to) => new Both<Blocker, Blocker>(
            Blocker.In((s.point.V, s.direction.V), (s.point.Z, s.direction.Z), s.newton.InverseV, from, to),
            Blocker.In((s.point.Z, s.direction.Z), (s.point.V, s.direction.V), s.newton.InverseZ, from, to)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Eight ComplementarityAfter(Iterate point, Iterate direction, PrimalDual step, int slot) =>
        (point.V.At(slot) + step.Primal * direction.V.At(slot)) * (point.Z.At(slot) + step.Dual * direction.Z.At(slot));

    private static Four<double> Worst(
        double[] change, double[] extra, double[] inverse, Four<double> weights, int from, int to)
    {
        Eight first = default, second = default, third = default, fourth = default;
        Eight a = All(weights[0]), b = All(weights[1]), c = All(weights[2]), d = All(weights[3]);
        for (int p = from; p < to; p += Width)
        {
            Eight plain = change.At(p) * inverse.At(p), added = extra.At(p) * inverse.At(p);
            first = Min(first, plain + a * added);
            second = Min(second, plain + b * added);
            third = Min(third, plain + c * added);
            fourth = Min(fourth, plain + d * added);
        }
        var worst = default(Four<double>);
        (worst[0], worst[1]) = ((-first).Largest(), (-second).Largest());
        (worst[2], worst[3]) = ((-third).Largest(), (-fourth).Largest());
        return worst;
    }

    /// <summary>The largest share of a v, and of a z, that a whole step takes away.</summary>
    private readonly record struct Shrinkage(double Primal, double Dual) : ITally<Shrinkage>
    {
        public PrimalDual Steps => new(1 / Math.Abs(Primal), 1 / Math.Abs(Dual));

        public static Shrinkage Of(Eight primal, Eight dual) => new((-primal).Largest(), (-dual).Largest());

        public Shrinkage Then(in Shrinkage next) => new(Math.Max(Primal, next.Primal), Math.Max(Dual, next.Dual));
    }

    private struct Shrinkages : ITally<Shrinkages>
    {
        public Four<Shrinkage> Each;

        public readonly Shrinkages Then(in Shrinkages next)
        {
            var joined = default(Shrinkages);
            for (int trial = 0; trial < Trials; trial++)
                joined.Each[trial] = Each[trial].Then(next.Each[trial]);
            return joined;
        }
    }
}
