using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The products that every measure of a point needs, taken once and in double-double arithmetic. Each comes with the
/// same sum over magnitudes, which bounds its rounding.
/// </summary>
/// <param name="Activity">Ax.</param>
/// <param name="RowTerms">|A|·|x|.</param>
/// <param name="Price">Aᵀy.</param>
/// <param name="ColumnTerms">|A|ᵀ·|y|.</param>
internal sealed record PointSums(double[] Activity, double[] RowTerms, double[] Price, double[] ColumnTerms)
{
    public static PointSums Of(LinearProgram program, Point point) => Of(new WholeProgram(program), [point])[0];

    /// <summary>
    /// Those of each part, from its own entries of the point. A shared line has its sum over all parts.
    /// </summary>
    public static PointSums[] Of(IProgramParts program, Point[] point)
    {
        var rows = program.Map(part => LineSum.OfRows(program.Parts[part].Program.Matrix, point[part].Value));
        var columns = program.Map(part => LineSum.OfColumns(program.Parts[part].Program.Matrix, point[part].Dual));
        program.CombineRows(rows, LineSum.Combine);
        program.CombineColumns(columns, LineSum.Combine);
        return program.Map(part =>
        {
            var (activity, rowTerms) = LineSum.Rounded(rows[part]);
            var (price, columnTerms) = LineSum.Rounded(columns[part]);
            return new PointSums(activity, rowTerms, price, columnTerms);
        });
    }
}
