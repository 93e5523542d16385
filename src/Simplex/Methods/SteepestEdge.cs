using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Forrest and Goldfarb's dual steepest-edge weights: the squared norm of each row of B⁻¹. Computing them all for a
/// given basis would take a solve each. So they start at 1, which is exact for the basis of the logicals, and each is
/// corrected when its row is computed anyway.
/// </summary>
internal sealed class SteepestEdge(Tableau tableau, double[] weight)
{
    private const double LeastWeight = 1e-4;

    private readonly IndexedVector product = new(tableau.Basic.Length);

    /// <summary>Takes a weight from the tableau's inverse row. Returns whether it had been far too small.</summary>
    public bool Correct(int position)
    {
        double estimate = weight[position];
        weight[position] = Math.Max(tableau.InverseRow.SquaredNorm(), LeastWeight);
        return estimate < weight[position] / 4;
    }

    /// <summary>
    /// Updates the weights for the pivot in the tableau, before the exchange. Row i of B⁻¹ loses a multiple κ of the
    /// pivot row ρ, so its weight changes by κ²·ρ·ρ − 2κ·(B⁻¹ρ)ᵢ.
    /// </summary>
    public void Update(int position)
    {
        product.CopyFrom(tableau.InverseRow);
        tableau.Factor.Solve(product);
        var column = tableau.Column;
        double inversePivot = 1 / column[position], pivotWeight = weight[position];
        foreach (int other in column.Nonzeros)
        {
            double multiple = column[other] * inversePivot;
            double updated = weight[other] + multiple * (multiple * pivotWeight - 2 * product[other]);
            weight[other] = Extremes.Larger(updated, LeastWeight * (1 + multiple * multiple));
        }
        weight[position] = Math.Max(pivotWeight * inversePivot * inversePivot, LeastWeight);
        tableau.Meter.Add(3L * column.Count + 2L * tableau.InverseRow.Count);
    }
}
