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

    private const double Epsilon = 1.0 / (1L << 52);

    /// <summary>
    /// The worst violation of a row or a bound, over 1 + the limit that it misses. A row's side is often zero, so it
    /// also counts its smallest entry at a <see cref="TypicalValue"/>. A big M beside ordinary entries loosens nothing.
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
            worst = Math.Max(worst, (miss - rounding) / (1 + Math.Abs(side) + smallestEntry[i] * typical));
        }
        for (int j = 0; j < program.Columns; j++)
        {
            double bound = Math.Min(Math.Max(point.Value[j], program.Lower[j]), program.Upper[j]);
            worst = Math.Max(worst, Math.Abs(point.Value[j] - bound) / (1 + Math.Abs(bound)));
        }
        return worst;
    }

    /// <summary>
    /// The worst multiplier of the wrong sign, over 1 + the costs that bear on it. For a row that is its
    /// <see cref="RowPrices">price</see>. For a column it is its own cost, and the most that one of its entries is
    /// worth at those prices. A model whose costs are all tiny is measured in the largest of them.
    /// <para>
    /// Where rows force columns to their bounds, true duals can be so large that their rounding alone exceeds this.
    /// Such a violation does no harm if the rows keep its column from moving, so it counts for what it could then gain.
    /// </para>
    /// </summary>
    public static double Dual(LinearProgram program, Point point, PointSums sums, double allowed)
    {
        List<int> ofHugeDuals = [];
        double[] price = RowPrices(program);
        double unit = VertexErrors.CostUnit(program), worst = 0;
        double likelyTerms = LikelyTerms(program, Largest(double.PositiveInfinity, program.Cost));
        for (int i = 0; i < program.Rows; i++)
        {
            double wrong = Optimality.WrongPart(point.Dual[i], program.RowLower[i], program.RowUpper[i]);
            worst = Math.Max(worst, wrong / (unit + price[i]));
        }
        for (int j = 0; j < program.Columns; j++)
        {
            double cost = program.Cost[j], dearestEntry = 0;
            double wrong = Optimality.WrongPart(cost - sums.Price[j], program.Lower[j], program.Upper[j]);
            for (int k = 0; wrong != 0 && k < program.Matrix.Count(j); k++)
            {
                double worth = Math.Abs(program.Matrix.Values(j)[k]) * price[program.Matrix.Indices(j)[k]];
                dearestEntry = Math.Max(dearestEntry, worth);
            }
            double rounding = RoundingOf(program.Matrix.Count(j)) * Math.Min(sums.ColumnTerms[j], likelyTerms);
            double error = (wrong - rounding) / (unit + Math.Abs(cost) + dearestEntry);
            if (error > allowed && wrong <= RoundingOf(program.Matrix.Count(j)) * sums.ColumnTerms[j])
                ofHugeDuals.Add(j);
            else
                worst = Math.Max(worst, error);
        }
        return ofHugeDuals.Count == 0 ? worst : Math.Max(worst, MostGain(program, point, sums, ofHugeDuals));
    }

    /// <summary>
    /// What the wrong reduced costs of some columns gain if each goes as far as the rows let it, over 1 + the
    /// objective.
    /// </summary>
    private static double MostGain(LinearProgram program, Point point, PointSums sums, List<int> columns)
    {
        var (lower, upper) = BoundPropagation.Of(program);
        double gain = columns.Sum(j =>
        {
            double reducedCost = program.Cost[j] - sums.Price[j];
            return Math.Abs(reducedCost * (point.Value[j] - (reducedCost > 0 ? lower[j] : upper[j])));
        });
        return gain / (VertexErrors.CostUnit(program) + Math.Abs(Optimality.Objective(program, point.Value)));
    }

    /// <summary>
    /// The geometric mean, over the entries in rows with a side other than zero, of the value at which that entry alone
    /// would reach the side. It is at least 1.
    /// </summary>
    private static double TypicalValue(LinearProgram program)
    {
        var (matrix, exponents, count) = (program.Matrix, 0L, 0);
        for (int k = 0; k < matrix.Nonzeros; k++)
        {
            int row = matrix.Index[k];
            double side = Math.Min(Math.Abs(program.RowLower[row]), Math.Abs(program.RowUpper[row]));
            if (side is > 0 and < Endless && matrix.Value[k] != 0)
                (exponents, count) = (exponents + Math.ILogB(side) - Math.ILogB(matrix.Value[k]), count + 1);
        }
        return Math.ScaleB(1, (int)Math.Max(exponents / Math.Max(count, 1), 0));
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
    /// The rounding of a sum's terms is forgiven only as far as the model's own numbers suggest terms of that size.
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
