using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>
/// Cuts the bundles into one run for each rank, so that the longest run is as short as it can be. A bundle weighs what
/// it costs in a whole iteration, since its solves and its entries of the vectors go with it.
/// </summary>
internal static class BundleRuns
{
    /// <summary>The vector work on a column of B, in times its forming, and that on a pivot, in cycles.</summary>
    private const double PerForming = 4, PerPivot = 100;

    private const int Bisections = 20;

    /// <summary>Returns each rank's first bundle, and the mean over the longest of the runs.</summary>
    public static (int[] First, double Balance) Split(Subtrees subtrees, int activeRanks, int ranks)
    {
        double[] weights = [.. Enumerable.Range(0, subtrees.Bundles).Select(bundle => Weigh(subtrees, bundle))];
        var first = new int[ranks + 1];
        double mean = weights.Sum() / activeRanks, low = mean, high = mean + weights.Append(1).Max();
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Fill(weights, middle, first, activeRanks) ? (low, middle) : (middle, high);
        }
        Fill(weights, high, first, activeRanks);
        first.AsSpan(activeRanks).Fill(weights.Length);
        return (first, weights.Length == 0 ? 1 : mean / high);
    }

    /// <summary>Gives each rank as much as the limit allows, and says whether that places every bundle.</summary>
    private static bool Fill(double[] weights, double limit, int[] first, int ranks)
    {
        int bundle = 0;
        for (int rank = 0; rank < ranks; first[++rank] = bundle)
        {
            for (double load = 0; bundle < weights.Length && load + weights[bundle] <= limit; bundle++)
                load += weights[bundle];
        }
        return bundle == weights.Length;
    }

    private static double Weigh(Subtrees subtrees, int bundle)
    {
        double cost = subtrees.CostBefore[bundle + 1] - subtrees.CostBefore[bundle];
        var fronts = subtrees.Totals[bundle];
        return cost + FrontCost.SolvesPerFactor * fronts.SolveCost + PerPivot * fronts.Pivots
            + PerForming * Math.Max(cost - fronts.FactorCost, 0);
    }
}
