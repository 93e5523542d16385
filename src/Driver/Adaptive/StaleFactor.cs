using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;

namespace ParallelLp.Driver.Adaptive;

/// <summary>
/// A preconditioner for AΘAᵀ from the factor of an earlier AΘ̂Aᵀ. It solves exactly with AΘ̃Aᵀ, where Θ̃ = κΘ̂ except
/// in the few columns that changed most, which have their true weights through a low-rank correction.
/// </summary>
internal sealed class StaleFactor(Workspace space, SparseMatrix matrix, IFactor factor, int mostCorrections)
{
    /// <summary>In the endgame a large weight within this many binary places of κΘ̂ is replaced by κΘ̂.</summary>
    private const double PerturbedPlaces = 1;

    /// <summary>A smaller change, in binary places, is cheaper to leave to conjugate gradients.</summary>
    private const double CorrectedPlaces = 3;

    private readonly StandardForm form = space.Form;
    private readonly LowRankCorrection correction = new(matrix, mostCorrections);
    private readonly double[] keys = new double[space.Form.Columns];
    private readonly int[] ranked = new int[space.Form.Columns];
    private readonly double[] changes = new double[mostCorrections];
    private double kappa;

    /// <summary>Θ̂⁻¹, the weights that were factored.</summary>
    public double[] Reference { get; } = space.ColumnVector();

    /// <summary>Θ̃.</summary>
    public double[] Theta { get; } = space.ColumnVector();

    /// <summary>
    /// Fits the preconditioner to new weights, and returns the solves that this took. With <paramref name="perturb"/>,
    /// it first moves the large weights that are near κΘ̂ onto it. That is Wang's modified direction: such a column has
    /// a tiny z, so the change to the step equations is tiny, and it takes the column out of the difference altogether.
    /// </summary>
    public int Fit(double[] inverseTheta, double[] ratios, bool perturb)
    {
        var large = LargeColumns(inverseTheta);
        double meanChange = 0;
        foreach (int j in large)
            meanChange += PowerOfTwo.Log(Reference[j] / inverseTheta[j]) / large.Length;
        kappa = PowerOfTwo.Nearest(meanChange);
        for (int j = 0; j < form.Columns; j++)
            Theta[j] = kappa / Reference[j];

        for (int k = 0; k < large.Length; k++)
        {
            int j = large[k];
            double places = Math.Abs(PowerOfTwo.Log(Theta[j] * inverseTheta[j]));
            if (perturb && places <= PerturbedPlaces && inverseTheta[j] < 1)
                Perturb(j, inverseTheta, ratios);
            keys[k] = -places;
        }

        keys.AsSpan(0, large.Length).Sort(large);
        int count = 0;
        for (; count < Math.Min(changes.Length, large.Length) && -keys[count] > CorrectedPlaces; count++)
        {
            int j = large[count];
            changes[count] = (1 / inverseTheta[j] - Theta[j]) / kappa;
            Theta[j] = 1 / inverseTheta[j];
        }
        correction.Prepare(factor, large[..count], changes.AsSpan(0, count));
        return count;
    }

    public void Solve(double[] vector)
    {
        var rows = vector.AsSpan(0, form.Rows);
        factor.Solve(rows);
        correction.Apply(rows);
        foreach (ref double entry in rows)
            entry /= kappa;
    }

    /// <summary>
    /// As many columns as there are rows: those with the largest weights, then or now. They decide the matrix.
    /// </summary>
    private Span<int> LargeColumns(double[] inverseTheta)
    {
        for (int j = 0; j < keys.Length; j++)
            (keys[j], ranked[j]) = (Math.Min(inverseTheta[j], Reference[j]), j);
        keys.AsSpan().Sort(ranked.AsSpan());
        return ranked.AsSpan(0, Math.Min(form.Rows, ranked.Length));
    }

    private void Perturb(int column, double[] inverseTheta, double[] ratios)
    {
        double change = 1 / (Theta[column] * inverseTheta[column]);
        inverseTheta[column] *= change;
        ratios[column] *= change;
        if (column < form.Boxed)
            ratios[form.Width + column] *= change;
    }
}
