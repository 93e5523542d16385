using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>A primal and dual point in double-double arithmetic.</summary>
internal sealed record PrecisePoint(DoubleDouble[] Value, DoubleDouble[] Dual)
{
    public Point Rounded() =>
        new(Array.ConvertAll(Value, entry => entry.Value), Array.ConvertAll(Dual, entry => entry.Value));

    /// <summary>
    /// Ax and Aᵀy, summed before anything is rounded. The terms are scaled down by the digits that this point has
    /// beyond a double's, since they stand for its rounding.
    /// </summary>
    public PointSums Sums(LinearProgram program)
    {
        var (activity, price) = (new DoubleDouble[program.Rows], new double[program.Columns]);
        var (rowTerms, columnTerms) = (new double[program.Rows], new double[program.Columns]);
        for (int j = 0; j < price.Length; j++)
        {
            var rows = program.Matrix.Indices(j);
            var entries = program.Matrix.Values(j);
            var sum = default(DoubleDouble);
            for (int k = 0; k < rows.Length; k++)
            {
                activity[rows[k]].AddProduct(entries[k], Value[j]);
                sum.AddProduct(entries[k], Dual[rows[k]]);
                rowTerms[rows[k]] += VertexErrors.Rounding * Math.Abs(entries[k] * Value[j].Value);
                columnTerms[j] += VertexErrors.Rounding * Math.Abs(entries[k] * Dual[rows[k]].Value);
            }
            price[j] = sum.Value;
        }
        return new PointSums(Array.ConvertAll(activity, sum => sum.Value), rowTerms, price, columnTerms);
    }
}
