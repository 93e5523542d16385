using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Certificates;

/// <summary>
/// Lines whose products with a ray must be zero. Each entry of the ray is multiplied by 1 + s, and s is the solution of
/// least norm of M·s = r. A row of M holds a line's terms, and r its product with the other sign, both over the size of
/// those terms.
/// </summary>
internal sealed class TightLines(double[] ray)
{
    private readonly Dictionary<int, int> unknownOf = [];
    private readonly List<int> start = [0], unknowns = [], places = [];
    private readonly List<double> terms = [], residuals = [];

    public void Add(ReadOnlySpan<int> at, ReadOnlySpan<double> entries, double product, double size)
    {
        for (int k = 0; k < at.Length; k++)
        {
            if (ray[at[k]] == 0)
                continue;
            if (unknownOf.TryAdd(at[k], places.Count))
                places.Add(at[k]);
            unknowns.Add(unknownOf[at[k]]);
            terms.Add(entries[k] * ray[at[k]] / size);
        }
        start.Add(terms.Count);
        residuals.Add(-product / size);
    }

    /// <summary>
    /// Changes the ray, by conjugate gradients on the normal equations, until no residual is above the aim or the work
    /// allowed is spent. An entry that would change its sign becomes zero. Returns the work done.
    /// </summary>
    public long Project(double aim, long mostWork)
    {
        var byRows = new SparseMatrix(places.Count, [.. start], [.. unknowns], [.. terms]);
        double[] residual = [.. residuals], image = new double[residual.Length];
        double[] change = new double[places.Count], gradient = [.. change], search = [.. change];
        var (work, before) = (0L, double.PositiveInfinity);
        while (work < mostWork && Array.Exists(residual, entry => Math.Abs(entry) > aim))
        {
            work += 2L * terms.Count;
            Multiply(byRows.Transposed, residual, gradient);
            double slope = SquaredNorm(gradient);
            for (int k = 0; k < search.Length; k++)
                search[k] = gradient[k] + slope / before * search[k];
            Multiply(byRows, search, image);
            double length = (before = slope) / SquaredNorm(image);
            if (!(length > 0 && double.IsFinite(length)))
                break;
            for (int k = 0; k < change.Length; k++)
                change[k] += length * search[k];
            for (int i = 0; i < residual.Length; i++)
                residual[i] -= length * image[i];
        }
        for (int k = 0; k < change.Length; k++)
            ray[places[k]] = change[k] > -1 ? ray[places[k]] + ray[places[k]] * change[k] : 0;
        return work;
    }

    /// <summary>The product of each of a matrix's columns with a vector.</summary>
    private static void Multiply(SparseMatrix matrix, double[] vector, double[] products)
    {
        for (int j = 0; j < products.Length; j++)
            products[j] = matrix.Dot(j, vector);
    }

    private static double SquaredNorm(double[] vector)
    {
        double sum = 0;
        foreach (double entry in vector)
            sum += entry * entry;
        return sum;
    }
}
