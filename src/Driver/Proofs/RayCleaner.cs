namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Turns an interior point's vector into a proof. Entries that would be zero at the limit are still small there, so
/// they are cut off at several levels, and the first version that passes the strict check is the ray. The strict check
/// judges every leak against its own terms alone. A model whose solutions are merely far away cannot pass it.
/// </summary>
/// <param name="unit">What the size of each entry is measured in.</param>
/// <param name="strictError">The strict check. It is infinite for a ray that gains nothing.</param>
/// <param name="repair">What is tried on the leaks that no cut removes.</param>
internal sealed class RayCleaner(double[] unit, Func<double[], double> strictError, LeakRepair repair)
{
    /// <summary>The ray is exact for a matrix whose entries differ from the model's by at most this share.</summary>
    private const double StrictError = 1e-10;

    /// <summary>Until the method's gap is this small, another iteration does more than a repair.</summary>
    private const double RepairGap = 1e-5;

    private static ReadOnlySpan<double> Cutoffs => [1e-3, 1e-6, 1e-8, 1e-10, 1e-13, 0];

    /// <summary>The ray's largest entry is near 1.</summary>
    public double[]? Clean(ReadOnlySpan<double> vector, double gap) =>
        Cut(vector, repairs: false) ?? (gap <= RepairGap ? Cut(vector, repairs: true) : null);

    private double[]? Cut(ReadOnlySpan<double> vector, bool repairs)
    {
        double largest = 0, largestInUnits = 0;
        for (int k = 0; k < vector.Length; k++)
        {
            largest = Math.Max(largest, Math.Abs(vector[k]));
            largestInUnits = Math.Max(largestInUnits, Math.Abs(vector[k] / unit[k]));
        }
        if (!(largest > 0 && double.IsFinite(largest)))
            return null;

        double scale = Math.ScaleB(1, -Math.ILogB(largest));
        var ray = new double[vector.Length];
        foreach (double cutoff in Cutoffs)
        {
            for (int k = 0; k < ray.Length; k++)
                ray[k] = Math.Abs(vector[k] / unit[k]) > cutoff * largestInUnits ? vector[k] * scale : 0;
            if (repairs && double.IsFinite(strictError(ray)))
                repair.Apply(ray);
            if (strictError(ray) <= StrictError)
                return ray;
        }
        return null;
    }
}
