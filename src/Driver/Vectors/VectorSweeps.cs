using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Vectors;

/// <summary>The common operations on whole vectors.</summary>
internal static class VectorSweeps
{
    /// <summary>target ← keep·target + share·addend.</summary>
    public static void Combine(this Sweep sweep, double[] target, double keep, double share, double[] addend) =>
        sweep.Run((target, keep, share, addend), static (s, from, to) =>
        {
            for (int i = from; i < to; i += Width)
                s.target.Set(i, s.keep * s.target.At(i) + s.share * s.addend.At(i));
        });

    /// <summary>target ← target + share·addend.</summary>
    public static void Add(this Sweep sweep, double[] target, double share, double[] addend) =>
        sweep.Combine(target, 1, share, addend);

    /// <summary>product ← left ∘ right.</summary>
    public static void Multiply(this Sweep sweep, double[] left, double[] right, double[] product) =>
        sweep.Run((left, right, product), static (s, from, to) =>
        {
            for (int i = from; i < to; i += Width)
                s.product.Set(i, s.left.At(i) * s.right.At(i));
        });

    public static double Dot(this Sweep sweep, double[] left, double[] right) =>
        sweep.Tally((left, right), static (s, from, to) =>
        {
            var sum = Eight.Zero;
            for (int i = from; i < to; i += Width)
                sum += s.left.At(i) * s.right.At(i);
            return new Total(sum.Sum());
        }).Value;

    /// <summary>The largest |vector ∘ weight|, or NaN if an entry is not finite.</summary>
    public static double Largest(this Sweep sweep, double[] vector, double[] weight) =>
        sweep.Tally((vector, weight), static (s, from, to) =>
        {
            Eight largest = default, poison = default;
            for (int i = from; i < to; i += Width)
            {
                var entry = s.vector.At(i) * s.weight.At(i);
                largest = Max(largest, Abs(entry));
                poison += entry * Eight.Zero;
            }
            return new Peak(largest.Largest() + poison.Sum());
        }).Value;
}
