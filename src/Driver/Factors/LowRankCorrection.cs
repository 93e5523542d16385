using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Factors;

/// <summary>
/// Solves with M + U·diag(w)·Uᵀ through a factor of M, by the Sherman-Morrison-Woodbury formula:
/// x = t − M⁻¹U·C⁻¹·Uᵀt, with t = M⁻¹b and C = diag(1/w) + UᵀM⁻¹U. The weights may have either sign, so C is factored
/// with row exchanges. The factor of M is only ever solved with, so it stays where it is.
/// </summary>
internal sealed class LowRankCorrection(SparseMatrix source, int mostColumns)
{
    private readonly double[]?[] solved = new double[mostColumns][];
    private readonly double[][] capacitance =
        [.. Enumerable.Range(0, mostColumns).Select(_ => new double[mostColumns])];
    private readonly int[] columns = new int[mostColumns];
    private readonly int[] exchanged = new int[mostColumns];
    private readonly double[] small = new double[mostColumns];
    private int count;

    /// <summary>Takes the columns of U from the source matrix. It costs one solve for each.</summary>
    public void Prepare(IFactor factor, ReadOnlySpan<int> chosen, ReadOnlySpan<double> weights)
    {
        count = chosen.Length;
        chosen.CopyTo(columns);
        for (int k = 0; k < count; k++)
        {
            var vector = solved[k] ??= new double[source.Rows];
            Array.Clear(vector);
            var rows = source.Indices(columns[k]);
            for (int e = 0; e < rows.Length; e++)
                vector[rows[e]] = source.Values(columns[k])[e];
            factor.Solve(vector);
            for (int other = 0; other < count; other++)
                capacitance[other][k] = source.Dot(columns[other], vector);
            capacitance[k][k] += 1 / weights[k];
        }
        Decompose();
    }

    /// <summary>Turns a solution with M into the solution with the corrected matrix.</summary>
    public void Apply(Span<double> solution)
    {
        for (int k = 0; k < count; k++)
            small[k] = source.Dot(columns[exchanged[k]], solution);
        for (int k = 0; k < count; k++)
        {
            for (int earlier = 0; earlier < k; earlier++)
                small[k] -= capacitance[k][earlier] * small[earlier];
        }
        for (int k = count - 1; k >= 0; k--)
        {
            for (int later = k + 1; later < count; later++)
                small[k] -= capacitance[k][later] * small[later];
            small[k] = capacitance[k][k] == 0 ? 0 : small[k] / capacitance[k][k];
            var vector = solved[k]!;
            for (int i = 0; i < solution.Length; i++)
                solution[i] -= small[k] * vector[i];
        }
    }

    /// <summary>Gaussian elimination with partial pivoting, in place.</summary>
    private void Decompose()
    {
        for (int k = 0; k < count; k++)
            exchanged[k] = k;
        for (int k = 0; k < count; k++)
        {
            int best = k;
            for (int row = k + 1; row < count; row++)
                best = Math.Abs(capacitance[row][k]) > Math.Abs(capacitance[best][k]) ? row : best;
            (capacitance[k], capacitance[best]) = (capacitance[best], capacitance[k]);
            (exchanged[k], exchanged[best]) = (exchanged[best], exchanged[k]);

            var pivotRow = capacitance[k];
            for (int row = k + 1; row < count && pivotRow[k] != 0; row++)
            {
                double multiplier = capacitance[row][k] /= pivotRow[k];
                for (int column = k + 1; column < count; column++)
                    capacitance[row][column] -= multiplier * pivotRow[column];
            }
        }
    }
}
