using System.Runtime.Intrinsics;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// The v, or the z, that a step takes to zero first. It carries its numbers, as one rank alone has them.
/// </summary>
/// <param name="Share">The share of it that a whole step takes away, which is zero if nothing blocks.</param>
/// <param name="Value">Its value.</param>
/// <param name="Change">Its entry of the direction.</param>
/// <param name="Partner">The z, or the v, of the same bound.</param>
/// <param name="PartnerChange">That one's entry of the direction.</param>
internal readonly record struct Blocker(double Share, double Value, double Change, double Partner, double PartnerChange)
    : ITally<Blocker>
{
    /// <summary>The step at which it reaches zero.</summary>
    public double Reach => Share > 0 ? -Value / Change : double.PositiveInfinity;

    public static Blocker In(
        (double[] Value, double[] Change) own, (double[] Value, double[] Change) partner, double[] inverse,
        int from, int to)
    {
        var worst = Eight.Zero;
        for (int slot = from; slot < to; slot += Lanes.Width)
            worst = Lanes.Max(-own.Change.At(slot) * inverse.At(slot), worst);
        double share = worst.Largest();
        for (int slot = from; slot < to && share > 0; slot += Lanes.Width)
        {
            if (Vector512.IndexOf(-own.Change.At(slot) * inverse.At(slot), share) is >= 0 and int lane)
            {
                int k = slot + lane;
                return new Blocker(share, own.Value[k], own.Change[k], partner.Value[k], partner.Change[k]);
            }
        }
        return default;
    }

    public Blocker Then(in Blocker next) => next.Share > Share ? next : this;
}
