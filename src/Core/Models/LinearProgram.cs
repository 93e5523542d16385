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
}
