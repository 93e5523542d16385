using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Certificates;

/// <summary>
/// Removes from a ray what an iterate, or rounding, has left in it. Its product with each line of the matrix may take
/// only certain signs, and is judged beside its own terms. A product that is plainly wrong shows entries that do not
/// belong to the ray, and those become zero. The slightly wrong ones are then brought to zero by the least relative
/// change of the entries that are left.
/// </summary>
internal sealed class RayCleaner
{
    /// <summary>A product is plainly wrong above this share of its terms.</summary>
    private const double Foreign = 1e-3;

    /// <summary>
    /// A wrong product is let be below this share of what the checker allows, or of its own rounding.
    /// </summary>
    private const double Harmless = 0.1 * Rays.Limit, Rounding = 1e-15;

    /// <summary>
    /// The passes over the matrix that cleaning may cost, which take about as long as an interior-point iteration. That
    /// is plenty for a ray of few entries. One of many gets better with more iterations, on all ranks.
    /// </summary>
    private const int MostPasses = 60;

    private readonly SparseMatrix lines;
    private readonly Func<int, double, bool> isAllowed;
    private readonly double[] ray;
    private readonly double gain;
    private readonly bool[] isTight;
    private long workLeft;

    private RayCleaner(SparseMatrix lines, Func<int, double, bool> isAllowed, double[] ray, double gain)
    {
        (this.lines, this.isAllowed, this.ray, this.gain) = (lines, isAllowed, ray, gain);
        isTight = new bool[lines.Columns];
        workLeft = MostPasses * ((long)lines.Nonzeros + lines.Columns);
    }

    /// <summary>Cleans a ray in place. The result still has to be checked.</summary>
    /// <param name="lines">Its columns are the lines that the ray is multiplied with.</param>
    /// <param name="isAllowed">Whether a line may have a product.</param>
    /// <param name="ray">The entries have the signs that they may take, and keep them.</param>
    /// <param name="gain">The ray's objective, beside which wrong products must be small too.</param>
    public static void Clean(SparseMatrix lines, Func<int, double, bool> isAllowed, double[] ray, double gain)
    {
        var cleaner = new RayCleaner(lines, isAllowed, ray, gain);
        int[] due = [.. Enumerable.Range(0, lines.Columns)];
        while (true)
        {
            cleaner.DropForeignEntries(due);

            // Entries only ever vanish, so a line that meets none is done with.
            due = Array.FindAll(due, line => cleaner.Product(line).Size > 0);
            if (cleaner.workLeft <= 0 || !cleaner.TryProject(due))
                break;
        }
    }

    /// <summary>
    /// Zeroes the entries that push a line the wrong way, and looks again at the lines that they meet.
    /// </summary>
    private void DropForeignEntries(int[] first)
    {
        var (due, isDue) = (new Queue<int>(first), new bool[lines.Columns]);
        Array.ForEach(first, line => isDue[line] = true);
        while (workLeft > 0 && due.TryDequeue(out int line))
        {
            isDue[line] = false;
            var (product, size) = Product(line);
            if (Math.Abs(product) <= Foreign * size || isAllowed(line, product))
                continue;
            var places = lines.Indices(line);
            for (int k = 0; k < places.Length; k++)
            {
                if (Math.Sign(lines.Values(line)[k]) * Math.Sign(ray[places[k]]) != Math.Sign(product))
                    continue;
                ray[places[k]] = 0;
                foreach (int other in lines.Transposed.Indices(places[k]))
                {
                    if (!isDue[other])
                        due.Enqueue(other);
                    isDue[other] = true;
                }
            }
        }
    }

    /// <summary>
    /// Holds at zero every line that has ever been wrong, or that may take neither sign. Returns false if none is
    /// wrong.
    /// </summary>
    private bool TryProject(int[] met)
    {
        var (tight, anyWrong, aim) = (new TightLines(ray), false, Harmless);
        foreach (int line in met)
        {
            var (product, size) = Product(line);
            double harmless = Math.Max(Harmless * Math.Min(1, gain / size), Rounding);
            bool isWrong = Math.Abs(product) > harmless * size && !isAllowed(line, product);
            anyWrong |= isWrong;
            isTight[line] |= isWrong || !(isAllowed(line, 1) || isAllowed(line, -1));
            if (isTight[line])
            {
                tight.Add(lines.Indices(line), lines.Values(line), product, size);
                aim = Math.Min(aim, harmless);
            }
        }
        if (anyWrong)
            workLeft -= tight.Project(aim / 2, workLeft);
        return anyWrong;
    }

    private (double Sum, double Size) Product(int line)
    {
        var places = lines.Indices(line);
        var entries = lines.Values(line);
        workLeft -= 1 + places.Length;
        var (sum, size) = (default(DoubleDouble), 0.0);
        for (int k = 0; k < places.Length; k++)
        {
            if (ray[places[k]] == 0)
                continue;
            sum.AddProduct(entries[k], ray[places[k]]);
            size += Math.Abs(entries[k] * ray[places[k]]);
        }
        return (sum.Value, size);
    }
}
