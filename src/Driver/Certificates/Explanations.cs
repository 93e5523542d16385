using System.Globalization;

namespace ParallelLp.Driver.Certificates;

/// <summary>Says in words where a ray points, since that is what the modeller has to fix.</summary>
internal static class Explanations
{
    private const int MostNames = 8;

    /// <summary>The sentence for the first pair of bounds that cross, or null if none do.</summary>
    public static string? CrossedBounds(Model model)
    {
        var written = model.Written;
        return Crossed("column", model.ColumnNames, written.Lower, written.Upper)
            ?? Crossed("row", model.RowNames, written.RowLower, written.RowUpper);
    }

    /// <summary>
    /// A row weighs its multiplier times its largest entry, which does not depend on the row's units.
    /// </summary>
    public static double[] RowWeights(Model model, double[] ray)
    {
        var rows = model.Written.Matrix.Transposed;
        var weight = new double[ray.Length];
        for (int i = 0; i < ray.Length; i++)
        {
            double largest = 0;
            foreach (double entry in rows.Values(i))
                largest = Math.Max(largest, Math.Abs(entry));
            weight[i] = Math.Abs(ray[i]) * (largest > 0 ? largest : 1);
        }
        return weight;
    }

    public static string Infeasible(Model model, double[] ray) =>
        "These rows cannot all hold within the columns' bounds, heaviest first: "
        + $"{Heaviest(model.RowNames, RowWeights(model, ray))}.";

    public static string Unbounded(Model model, double[] ray) =>
        "The objective improves without end as these columns move, fastest first: "
        + $"{Heaviest(model.ColumnNames, Array.ConvertAll(ray, Math.Abs))}.";

    private static string? Crossed(string kind, IReadOnlyList<string> names, double[] lower, double[] upper)
    {
        for (int k = 0; k < lower.Length; k++)
        {
            if (lower[k] > upper[k])
            {
                return string.Create(
                    CultureInfo.InvariantCulture,
                    $"The lower bound {lower[k]} of {kind} '{names[k]}' exceeds its upper bound {upper[k]}.");
            }
        }
        return null;
    }

    public static string Heaviest(IReadOnlyList<string> names, double[] weight)
    {
        var present = Enumerable.Range(0, weight.Length)
            .Where(k => weight[k] > 0).OrderByDescending(k => weight[k]).ToList();
        string listed = string.Join(", ", present.Take(MostNames).Select(k => $"'{names[k]}'"));
        return present.Count > MostNames ? $"{listed} and {present.Count - MostNames} more" : listed;
    }
}
