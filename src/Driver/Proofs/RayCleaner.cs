namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Turns an interior point's vector into a proof. Entries that would be zero at the limit are still small there, so
/// they are cut off at several levels. Each version is tried as it is, then repaired, then in whole numbers, and the
/// first that passes the strict check is the ray. That check judges every leak against its own terms alone. A model
/// whose solutions are merely far away cannot pass it.
/// </summary>
/// <param name="unit">What the size of each entry is measured in.</param>
/// <param name="strictError">The strict check. It is infinite for a ray that gains nothing.</param>
/// <param name="repair">What is tried on the leaks that no cut removes.</param>
internal sealed class RayCleaner(double[] unit, Func<double[], double> strictError, LeakRepair repair)
{
    /// <summary>The ray is exact for a matrix whose entries differ from the model's by at most this share.</summary>
    private const double StrictError = 1e-10;

    private static readonly double[] Cutoffs = [1e-3, 1e-6, 1e-8, 1e-10, 1e-13, 0];

    /// <summary>The ray's largest entry is near 1.</summary>
    public double[]? Clean(double[] vector) =>
        Cuts(vector).FirstOrDefault(Proves)
        ?? Cuts(vector).FirstOrDefault(ray => TryRepair(ray) && Proves(ray))
        ?? Cuts(vector).FirstOrDefault(ray => WholeRatios.TryRound(ray) && Proves(ray));

    private bool Proves(double[] ray) => strictError(ray) <= StrictError;

    private bool TryRepair(double[] ray)
    {
        if (!double.IsFinite(strictError(ray)))
            return false;
        repair.Apply(ray);
        return true;
    }

    /// <summary>The versions that differ, sparsest first.</summary>
    private IEnumerable<double[]> Cuts(double[] vector)
    {
        double largest = vector.Append(0).Max(Math.Abs);
        if (!(largest > 0 && vector.All(double.IsFinite)))
            yield break;

        double scale = Math.ScaleB(1, -Math.ILogB(largest));
        double[] size = [.. vector.Select((entry, k) => Math.Abs(entry / unit[k]))];
        double largestSize = size.Max();
        foreach (double least in Cutoffs.Select(share => share * largestSize).DistinctBy(Kept))
            yield return [.. vector.Select((entry, k) => size[k] > least ? entry * scale : 0)];

        int Kept(double least) => size.Count(entry => entry > least);
    }
}
