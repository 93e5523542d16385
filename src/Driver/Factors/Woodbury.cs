using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Factors;

/// <summary>
/// Leaves the dense columns out of the factor and restores them as a low-rank correction, as PCx and LIPSOL do.
/// </summary>
internal sealed class Woodbury : IRewrite
{
    /// <summary>
    /// Without its dense columns the matrix may be singular, and the formula then loses every digit. So each diagonal
    /// entry keeps this share of what they would add to it, and refinement takes that out again.
    /// </summary>
    private const double KeptShare = 1e-12;

    private readonly MatrixForm whole;
    private readonly int[] dense;

    public Woodbury(MatrixForm whole)
    {
        this.whole = whole;
        dense = Detect(whole.Product);
        Form = whole with { Product = whole.Product.Without(dense) };
    }

    public MatrixForm Form { get; }

    public int DenseCount => dense.Length;

    public IFactor Around(IFactor inner) => new CorrectedFactor(whole.Product, dense, inner);

    /// <summary>
    /// A column may be dense if it fills a tenth of more than 500 rows, or a twentieth of more than 2,000. Of those,
    /// the ones above the widest gap in the sorted lengths are.
    /// </summary>
    private static int[] Detect(SparseMatrix product)
    {
        double least = product.Rows * (product.Rows > 2000 ? 0.05 : product.Rows > 500 ? 0.1 : 1);
        var longestFirst = Enumerable.Range(0, product.Columns).OrderByDescending(product.Count).ToArray();
        int count = 0;
        double widestGap = 1;
        for (int k = 0; k < longestFirst.Length && product.Count(longestFirst[k]) >= least; k++)
        {
            int next = k + 1 < longestFirst.Length ? product.Count(longestFirst[k + 1]) : 1;
            double gap = (double)product.Count(longestFirst[k]) / Math.Max(next, 1);
            if (gap > widestGap)
                (widestGap, count) = (gap, k + 1);
        }
        return longestFirst[..count];
    }

    private sealed class CorrectedFactor(SparseMatrix product, int[] dense, IFactor inner) : IFactor
    {
        private readonly LowRankCorrection correction = new(product, dense.Length);
        private readonly double[] denseWeights = new double[dense.Length];
        private readonly double[] padded = new double[product.Rows];

        public int Factor(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> weights, PivotRule rule)
        {
            diagonal.CopyTo(padded);
            for (int k = 0; k < dense.Length; k++)
            {
                denseWeights[k] = weights[dense[k]];
                var rows = product.Indices(dense[k]);
                var entries = product.Values(dense[k]);
                for (int e = 0; e < rows.Length; e++)
                    padded[rows[e]] += KeptShare * denseWeights[k] * entries[e] * entries[e];
            }
            int repaired = inner.Factor(padded, weights, rule);
            correction.Prepare(inner, dense, denseWeights);
            return repaired;
        }

        public void Solve(Span<double> vector)
        {
            inner.Solve(vector);
            correction.Apply(vector);
        }

        public void Dispose() => inner.Dispose();
    }
}
