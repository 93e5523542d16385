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

    /// <summary>The program with the opposite objective.</summary>
    public LinearProgram Negated() => this with { Cost = Array.ConvertAll(Cost, cost => -cost), Constant = -Constant };
}
