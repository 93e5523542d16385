using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The violations of a point, each beside the data of its own row or column. Beside the point's own terms, any
/// violation would be small at a point that is large enough. Data do not grow with the point.
/// </summary>
internal static class InteriorErrors
{
    /// <summary>A side or bound this large stands for infinity, and says nothing of how large a solution is.</summary>
    private const double Endless = 1e12;

    /// <summary>A dual violation below this share of its terms may be the rounding of huge duals.</summary>
    private const double HugeRounding = 1e-12;

    private const double Epsilon = 1.0 / (1L << 52);

    /// <summary>
    /// The worst violation of a row or a bound, over 1 + the limit that it misses. A side of zero says nothing of its
    /// row's size, so the row's smallest entry at a <see cref="TypicalValue"/> stands in for it. A big M beside
    /// ordinary entries loosens nothing.
    /// </summary>
    public static double Primal(LinearProgram program, Point point, PointSums sums)
    {
        var matrix = program.Matrix;
        var (smallestEntry, length) = (new double[program.Rows], new int[program.Rows]);
        for (int k = 0; k < matrix.Nonzeros; k++)
        {
            KeepLeast(ref smallestEntry[matrix.Index[k]], Math.Abs(matrix.Value[k]));
            length[matrix.Index[k]]++;
        }
        double largestLimit = Largest(Endless, program.RowLower, program.RowUpper, program.Lower, program.Upper);
        double likelyTerms = LikelyTerms(program, largestLimit), typical = TypicalValue(program);

        double worst = 0;
        for (int i = 0; i < program.Rows; i++)
        {
            double side = Math.Min(Math.Max(sums.Activity[i], program.RowLower[i]), program.RowUpper[i]);
            double rounding = RoundingOf(length[i]) * Math.Min(sums.RowTerms[i], likelyTerms);
            double miss = Math.Max(Math.Abs(sums.Activity[i] - side), program.RowLower[i] - side);
            double data = side != 0 ? Math.Abs(side) : smallestEntry[i] * typical;
            worst = Math.Max(worst, (miss - rounding) / (1 + data));
        }
        for (int j = 0; j < program.Columns; j++)
        {
            double bound = Math.Min(Math.Max(point.Value[j], program.Lower[j]), program.Upper[j]);
            worst = Math.Max(worst, Math.Abs(point.Value[j] - bound) / (1 + Math.Abs(bound)));
        }
        return worst;
    }

    /// <summary>
    /// The worst dual violation, over 1 + the costs that bear on it. For a row that is its
    /// <see cref="RowPrices">price</see>. For a column it is its own cost, and the most that one of its entries is
    /// worth at those prices. A price counts only up to the objective, since a penalty that is not paid sets no scale.
    /// A model whose costs are all tiny is measured in the largest of them.
    /// <para>
    /// Where rows force columns to their bounds, true duals can be so large that their rounding alone exceeds this.
    /// Such a violation does no harm if the rows keep its column from moving, so it counts for what it could then gain.
    /// </para>
    /// </summary>
    public static double Dual(LinearProgram program, MeasuredPoint point, PointSums sums, double allowed)
    {
        double[] price = RowPrices(program), wrongDual = new double[program.Rows];
        double unit = VertexErrors.CostUnit(program), worst = 0;
        double paid = Math.Abs(Optimality.Objective(program with { Constant = 0 }, point.Point.Value));
        double likelyTerms = LikelyTerms(program, Largest(double.PositiveInfinity, program.Cost));
        for (int i = 0; i < program.Rows; i++)
        {
            wrongDual[i] = Optimality.WrongPart(point.Point.Dual[i], program.RowLower[i], program.RowUpper[i]);
            worst = Math.Max(worst, wrongDual[i] / (unit + Math.Min(price[i], paid)));
        }

        List<(int Column, double Violation)> ofHugeDuals = [];
        for (int j = 0; j < program.Columns; j++)
        {
            // A reduced cost is wrong by its sign, by differing from the stated one, and through its rows' wrong duals.
            double reducedCost = program.Cost[j] - sums.Price[j], dearestEntry = 0;
            double wrong = Math.Max(
                Optimality.WrongPart(reducedCost, program.Lower[j], program.Upper[j]),
                Math.Abs(reducedCost - point.ReducedCost[j]));
            var rows = program.Matrix.Indices(j);
            for (int k = 0; k < rows.Length; k++)
            {
                double entry = Math.Abs(program.Matrix.Values(j)[k]);
                wrong += entry * wrongDual[rows[k]];
                dearestEntry = Math.Max(dearestEntry, entry * price[rows[k]]);
            }
            double rounding = RoundingOf(rows.Length) * Math.Min(sums.ColumnTerms[j], likelyTerms);
            double error = (wrong - rounding) / (unit + Math.Abs(program.Cost[j]) + Math.Min(dearestEntry, paid));
            if (error > allowed && wrong <= HugeRounding * sums.ColumnTerms[j])
                ofHugeDuals.Add((j, wrong));
            else
                worst = Math.Max(worst, error);
        }
        return Math.Max(worst, MostGain(program, point.Point.Value, ofHugeDuals) / (unit + paid));
    }

    /// <summary>
    /// The most that dual violations can hide of a better objective. Each is a gain for every unit that its column
    /// moves, and no feasible point has the column outside the bounds that the rows imply.
    /// </summary>
    private static double MostGain(LinearProgram program, double[] value, List<(int Column, double Violation)> columns)
    {
        if (columns.Count == 0)
            return 0;
        var (lower, upper) = BoundPropagation.Of(program);
        double Reach(int j) => Math.Max(Math.Abs(value[j] - lower[j]), Math.Abs(upper[j] - value[j]));
        return columns.Sum(wrong => wrong.Violation * Reach(wrong.Column));
    }

    /// <summary>
    /// The geometric mean, over the entries in rows with a side other than zero, of the value at which that entry alone
    /// would reach the side. It is between 1 and about a thousand, so that large sides in one part of a model cannot
    /// hide a whole unit in another.
    /// </summary>
    private static double TypicalValue(LinearProgram program)
    {
        const int MostExponent = 10;
        var (matrix, exponents, count) = (program.Matrix, 0L, 0);
        for (int k = 0; k < matrix.Nonzeros; k++)
        {
            int row = matrix.Index[k];
            double side = Math.Min(Math.Abs(program.RowLower[row]), Math.Abs(program.RowUpper[row]));
            if (side is > 0 and < Endless && matrix.Value[k] != 0)
                (exponents, count) = (exponents + Math.ILogB(side) - Math.ILogB(matrix.Value[k]), count + 1);
        }
        return Math.ScaleB(1, (int)Math.Clamp(exponents / Math.Max(count, 1), 0, MostExponent));
    }

    /// <summary>
    /// What a unit of each row costs through the cheapest of its columns that has a cost, or zero if none has. A large
    /// penalty beside ordinary costs so loosens nothing.
    /// </summary>
    private static double[] RowPrices(LinearProgram program)
    {
        var price = new double[program.Rows];
        for (int j = 0; j < program.Columns; j++)
        {
            var rows = program.Matrix.Indices(j);
            for (int k = 0; program.Cost[j] != 0 && k < rows.Length; k++)
                KeepLeast(ref price[rows[k]], Math.Abs(program.Cost[j] / program.Matrix.Values(j)[k]));
        }
        return price;
    }

    /// <summary>
    /// The largest term that the model's own numbers suggest: its largest limit or cost, times its largest entry. The
    /// rounding of terms is forgiven only up to this size, so a point gains nothing by being huge.
    /// </summary>
    private static double LikelyTerms(LinearProgram program, double largestDatum) =>
        largestDatum * Math.Max(Largest(double.PositiveInfinity, program.Matrix.Value), 1);

    /// <summary>The share of its terms' magnitudes by which a sum of so many doubles can be off.</summary>
    private static double RoundingOf(int terms) => VertexErrors.Rounding + terms * Epsilon;

    /// <summary>Zero stands for no number yet.</summary>
    private static void KeepLeast(ref double least, double offer) =>
        least = offer > 0 && double.IsFinite(offer) && (least == 0 || offer < least) ? offer : least;

    private static double Largest(double below, params ReadOnlySpan<double[]> vectors)
    {
        double largest = 0;
        foreach (double[] vector in vectors)
        {
            foreach (double entry in vector)
                largest = Math.Abs(entry) < below ? Math.Max(largest, Math.Abs(entry)) : largest;
        }
        return largest;
    }
}
