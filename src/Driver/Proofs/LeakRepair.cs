using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Proofs;

/// <summary>
/// Kaczmarz's projections on a ray. Where its product with a line of the matrix has a forbidden sign, the product is
/// taken away by the least relative change of the ray. So no entry changes sign, and units do not matter.
/// </summary>
internal sealed class LeakRepair(SparseMatrix lines, Func<int, double, bool> isLeak)
{
    private const int MostSweeps = 200;

    /// <summary>Keeps a repair short on a large model, since nothing interrupts it.</summary>
    private const int MostEntries = 20_000_000;

    /// <summary>Where the other sign is allowed, going past zero ends the projections far sooner.</summary>
    private const double Overshoot = 1.9;

    /// <summary>A product below this share of its terms is rounding.</summary>
    private const double Rounding = 1e-16;

    /// <summary>For row multipliers, which must not price a column toward an infinite bound.</summary>
    public static LeakRepair OfMultipliers(LinearProgram model) =>
        new(model.Matrix, (j, price) => double.IsInfinity(price > 0 ? model.Upper[j] : model.Lower[j]));

    /// <summary>For a direction, which must not move a row toward a finite side.</summary>
    public static LeakRepair OfDirection(LinearProgram model) =>
        new(model.Matrix.Transposed, (i, move) => double.IsFinite(move > 0 ? model.RowUpper[i] : model.RowLower[i]));

    public void Apply(double[] ray)
    {
        int sweeps = Math.Clamp(MostEntries / (1 + lines.Nonzeros), 1, MostSweeps);
        bool changed = true;
        for (int sweep = 0; sweep < sweeps && changed; sweep++)
        {
            changed = false;
            for (int line = 0; line < lines.Columns; line++)
                changed |= Project(line, ray);
        }
    }

    private bool Project(int line, double[] ray)
    {
        var places = lines.Indices(line);
        var entries = lines.Values(line);
        var product = default(CompensatedSum);
        double size = 0, squares = 0;
        for (int k = 0; k < places.Length; k++)
        {
            double term = entries[k] * ray[places[k]];
            product.Add(term);
            (size, squares) = (size + Math.Abs(term), squares + term * term);
        }

        double leak = product.Value;
        if (!(Math.Abs(leak) > Rounding * size && squares > 0 && isLeak(line, leak)))
            return false;
        double step = (isLeak(line, -leak) ? 1 : Overshoot) * leak / squares;
        for (int k = 0; k < places.Length; k++)
            ray[places[k]] *= Math.Max(0, 1 - step * entries[k] * ray[places[k]]);
        return true;
    }
}
