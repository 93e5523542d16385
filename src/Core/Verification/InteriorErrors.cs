using System.Runtime.CompilerServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The violations of a point, each beside the data of its own row or column. Beside the point's own terms, any
/// violation would be small at a point that is large enough. Data do not grow with the point.
/// </summary>
internal sealed class InteriorErrors
{
    /// <summary>A dual violation below this share of its terms may be the rounding of huge duals.</summary>
    private const double HugeRounding = 1e-12;

    private const double Epsilon = 1.0 / (1L << 52);

    private readonly IProgramParts program;
    private readonly DataScales scales;
    private readonly RowData[][] rowData;

    public InteriorErrors(IProgramParts program)
    {
        (this.program, scales) = (program, DataScales.Of(program));
        rowData = program.Map(part => RowData.Of(program.Parts[part].Program));
        program.CombineRows(rowData, RowData.Combine);
    }

    /// <summary>
    /// The worst violation of a row or a bound, over 1 + the limit that it misses. A side of zero says nothing of its
    /// row's size, so the row's smallest entry at a <see cref="DataScales.TypicalValue"/> stands in for it. A big M
    /// beside ordinary entries loosens nothing.
    /// </summary>
    public double Primal(Point[] point, PointSums[] sums) => program.Combine(
        program.Map(part => Primal(program.Parts[part], rowData[part], point[part], sums[part])), Math.Max);

    /// <summary>
    /// The worst dual violation, over 1 + the costs that bear on it. For a row that is its
    /// <see cref="RowData.Price">price</see>. For a column it is its own cost, and the most that one of its entries is
    /// worth at those prices. A price counts only up to the <paramref name="cost"/> of the point, since a penalty that
    /// is not paid sets no scale. A model whose costs are all tiny is measured in the largest of them.
    /// <para>
    /// Where rows force columns to their bounds, true duals can be so large that their rounding alone exceeds this.
    /// Such a violation does no harm if the rows keep its column from moving, so it counts for what it could then gain.
    /// </para>
    /// </summary>
    public double Dual(PointVectors[] point, PointSums[] sums, double cost, double allowed)
    {
        var columns = program.Map(part => ColumnData.Of(program.Parts[part].Program, rowData[part], point[part].Point));
        program.CombineColumns(columns, ColumnData.Combine);
        var (worst, gain) = program.Combine(
            program.Map(part => Dual(part, columns[part], point[part], sums[part], Math.Abs(cost), allowed)),
            (first, second) => (Math.Max(first.Worst, second.Worst), first.Gain + second.Gain));
        return Math.Max(worst, gain / (scales.CostUnit + Math.Abs(cost)));
    }

    /// <summary>The share of its terms' magnitudes by which a sum of so many doubles can be off.</summary>
    private static double RoundingOf(int terms) => VertexErrors.Rounding + terms * Epsilon;

    private double Primal(ProgramPart part, RowData[] rows, Point point, PointSums sums)
    {
        var (own, likelyTerms, typical) = (part.Program, scales.LikelyRowTerms, scales.TypicalValue);
        double worst = 0;
        for (int i = 0; i < part.Rows; i++)
        {
            double side = Math.Min(Math.Max(sums.Activity[i], own.RowLower[i]), own.RowUpper[i]);
            double rounding = RoundingOf(rows[i].Length) * Math.Min(sums.RowTerms[i], likelyTerms);
            double miss = Math.Max(Math.Abs(sums.Activity[i] - side), own.RowLower[i] - side);
            double data = side != 0 ? Math.Abs(side) : rows[i].SmallestEntry * typical;
            worst = Math.Max(worst, (miss - rounding) / (1 + data));
        }
        for (int j = 0; j < part.Columns; j++)
        {
            double bound = Math.Min(Math.Max(point.Value[j], own.Lower[j]), own.Upper[j]);
            worst = Math.Max(worst, Math.Abs(point.Value[j] - bound) / (1 + Math.Abs(bound)));
        }
        return worst;
    }

    private (double Worst, double Gain) Dual(
        int part, ColumnData[] columns, PointVectors point, PointSums sums, double paid, double allowed)
    {
        var (own, rowCount, columnCount) = program.Parts[part];
        double unit = scales.CostUnit, likelyTerms = scales.LikelyColumnTerms, worst = 0;
        for (int i = 0; i < rowCount; i++)
        {
            double wrong = Optimality.WrongPart(point.Point.Dual[i], own.RowLower[i], own.RowUpper[i]);
            worst = Math.Max(worst, wrong / (unit + Math.Min(rowData[part][i].Price, paid)));
        }

        List<(int Column, double Violation)> ofHugeDuals = [];
        for (int j = 0; j < columnCount; j++)
        {
            // A reduced cost is wrong by its sign, by differing from the stated one, and through its rows' wrong duals.
            double reducedCost = own.Cost[j] - sums.Price[j];
            double wrong = columns[j].WrongDuals + Math.Max(
                Optimality.WrongPart(reducedCost, own.Lower[j], own.Upper[j]),
                Math.Abs(reducedCost - point.ReducedCost[j]));
            double rounding = RoundingOf(columns[j].Length) * Math.Min(sums.ColumnTerms[j], likelyTerms);
            double data = Math.Abs(own.Cost[j]) + Math.Min(columns[j].DearestEntry, paid);
            double error = (wrong - rounding) / (unit + data);
            if (error > allowed && wrong <= HugeRounding * sums.ColumnTerms[j])
                ofHugeDuals.Add((j, wrong));
            else
                worst = Math.Max(worst, error);
        }
        return (worst, MostGain(part, point.Point.Value, ofHugeDuals));
    }

    /// <summary>
    /// The most that dual violations can hide of a better objective. Each is a gain for every unit that its column
    /// moves, and no feasible point has the column outside the bounds that the rows imply.
    /// </summary>
    private double MostGain(int part, double[] value, List<(int Column, double Violation)> columns)
    {
        if (columns.Count == 0)
            return 0;
        var (lower, upper) = BoundPropagation.Of(program.Relaxation(part));
        double Reach(int j) => Math.Max(Math.Abs(value[j] - lower[j]), Math.Abs(upper[j] - value[j]));
        return columns.Sum(wrong => wrong.Violation * Reach(wrong.Column));
    }

    /// <summary>What the model says of a row's size.</summary>
    /// <param name="Length">The number of its entries.</param>
    /// <param name="SmallestEntry">The least of their magnitudes.</param>
    /// <param name="Price">
    /// What a unit of the row costs through the cheapest of its columns that has a cost, or zero if none has. A large
    /// penalty beside ordinary costs so loosens nothing.
    /// </param>
    private readonly record struct RowData(int Length, double SmallestEntry, double Price)
    {
        public static RowData[] Of(LinearProgram program)
        {
            var (matrix, data) = (program.Matrix, new RowData[program.Rows]);
            for (int j = 0; j < program.Columns; j++)
            {
                for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                {
                    double entry = Math.Abs(matrix.Value[k]);
                    ref var row = ref data[matrix.Index[k]];
                    row = Combine(row, new(1, entry, program.Cost[j] == 0 ? 0 : Math.Abs(program.Cost[j]) / entry));
                }
            }
            return data;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static RowData Combine(RowData first, RowData second) => new(
            first.Length + second.Length,
            Least(first.SmallestEntry, second.SmallestEntry),
            Least(first.Price, second.Price));

        /// <summary>Zero stands for no number yet.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Least(double least, double other) =>
            (least == 0 || other < least) && other > 0 && double.IsFinite(other) ? other : least;
    }

    /// <summary>What a column takes from its rows.</summary>
    /// <param name="Length">The number of its entries.</param>
    /// <param name="WrongDuals">
    /// The sum over them of each magnitude times its row's dual, where that has the wrong sign.
    /// </param>
    /// <param name="DearestEntry">The most that one of them is worth at its row's price.</param>
    private readonly record struct ColumnData(int Length, double WrongDuals, double DearestEntry)
    {
        public static ColumnData[] Of(LinearProgram program, RowData[] rows, Point point)
        {
            var (matrix, data, wrong) = (program.Matrix, new ColumnData[program.Columns], new double[program.Rows]);
            for (int i = 0; i < wrong.Length; i++)
                wrong[i] = Optimality.WrongPart(point.Dual[i], program.RowLower[i], program.RowUpper[i]);
            for (int j = 0; j < data.Length; j++)
            {
                double wrongDuals = 0, dearest = 0;
                for (int k = matrix.Start[j], end = matrix.Start[j + 1]; k < end; k++)
                {
                    var (row, entry) = (matrix.Index[k], Math.Abs(matrix.Value[k]));
                    wrongDuals += entry * wrong[row];
                    dearest = Extremes.Larger(dearest, entry * rows[row].Price);
                }
                data[j] = new ColumnData(matrix.Count(j), wrongDuals, dearest);
            }
            return data;
        }

        public static ColumnData Combine(ColumnData first, ColumnData second) => new(
            first.Length + second.Length,
            first.WrongDuals + second.WrongDuals,
            Math.Max(first.DearestEntry, second.DearestEntry));
    }
}
