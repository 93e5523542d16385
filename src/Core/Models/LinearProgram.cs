using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Models;

/// <summary>
/// The numbers of a model: minimise Cost·x + Constant subject to RowLower ≤ Matrix·x ≤ RowUpper and
/// Lower ≤ x ≤ Upper. A missing bound is ±∞. The arrays are never changed once the program is shared.
/// </summary>
internal sealed record LinearProgram(
    SparseMatrix Matrix,
    double[] Cost,
    double Constant,
    double[] Lower,
    double[] Upper,
    double[] RowLower,
    double[] RowUpper)
{
    public int Rows => Matrix.Rows;

    public int Columns => Matrix.Columns;

    /// <summary>
    /// The duals or reduced costs of a minimisation, for a model whose sense is 1 or −1. Adding zero turns −0 into 0.
    /// </summary>
    public static double[] InSense(double[] prices, double sense) =>
        sense > 0 ? prices : Array.ConvertAll(prices, price => -price + 0.0);

    /// <summary>The program with the opposite objective.</summary>
    public LinearProgram Negated() => this with { Cost = Array.ConvertAll(Cost, cost => -cost), Constant = -Constant };
}
