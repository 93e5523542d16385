using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The sizes that a model's own numbers suggest for a solution. Those of a program's parts combine into the program's.
/// </summary>
/// <param name="LargestLimit">The largest side or bound that does not stand for infinity.</param>
/// <param name="LargestCost">The largest cost.</param>
/// <param name="LargestEntry">The largest entry.</param>
/// <param name="Exponents">Over the entries in rows with a side, the sum of log₂(side / entry).</param>
/// <param name="Counted">The number of those entries.</param>
internal readonly record struct DataScales(
    double LargestLimit, double LargestCost, double LargestEntry, long Exponents, long Counted)
{
    /// <summary>A side or bound this large stands for infinity, and says nothing of how large a solution is.</summary>
    private const double Endless = 1e12;

    private const int MostTypicalExponent = 10;

    /// <summary>
    /// The geometric mean, over the entries in rows with a side other than zero, of the value at which that entry alone
    /// would reach the side. It is between 1 and about a thousand, so that large sides in one part of a model cannot
    /// hide a whole unit in another.
    /// </summary>
    public double TypicalValue =>
        Math.ScaleB(1, (int)Math.Clamp(Exponents / Math.Max(Counted, 1), 0, MostTypicalExponent));

    /// <summary>
    /// The largest term of a row that the model's numbers suggest. The rounding of terms is forgiven only up to this
    /// size, so a point gains nothing by being huge.
    /// </summary>
    public double LikelyRowTerms => LargestLimit * Math.Max(LargestEntry, 1);

    /// <summary>The same for a column.</summary>
    public double LikelyColumnTerms => LargestCost * Math.Max(LargestEntry, 1);

    /// <inheritdoc cref="VertexErrors.CostUnit(double)"/>
    public double CostUnit => VertexErrors.CostUnit(LargestCost);

    public static DataScales Of(IProgramParts program) =>
        program.Combine(program.Map(part => Of(program.Parts[part])), (first, second) => new(
            Math.Max(first.LargestLimit, second.LargestLimit),
            Math.Max(first.LargestCost, second.LargestCost),
            Math.Max(first.LargestEntry, second.LargestEntry),
            first.Exponents + second.Exponents,
            first.Counted + second.Counted));

    private static DataScales Of(ProgramPart part)
    {
        var (program, matrix) = (part.Program, part.Program.Matrix);
        var (exponents, counted, largestEntry) = (0L, 0L, 0.0);
        const short NoSide = short.MinValue;
        var sideExponent = GC.AllocateUninitializedArray<short>(program.Rows);
        for (int row = 0; row < sideExponent.Length; row++)
        {
            double side = Math.Min(Math.Abs(program.RowLower[row]), Math.Abs(program.RowUpper[row]));
            sideExponent[row] = side is > 0 and < Endless ? (short)Math.ILogB(side) : NoSide;
        }
        var rows = matrix.Index.AsSpan(0, matrix.Nonzeros);
        for (int k = 0; k < rows.Length; k++)
        {
            double entry = matrix.Value[k];
            if (sideExponent[rows[k]] is not NoSide and var side && entry != 0)
                (exponents, counted) = (exponents + side - Math.ILogB(entry), counted + 1);
            largestEntry = Extremes.Larger(largestEntry, Math.Abs(entry));
        }
        double largestLimit = Largest(Endless, program.RowLower, program.RowUpper, program.Lower, program.Upper);
        return new(largestLimit, Largest(double.PositiveInfinity, program.Cost), largestEntry, exponents, counted);
    }

    private static double Largest(double below, params ReadOnlySpan<double[]> vectors)
    {
        double largest = 0;
        foreach (double[] vector in vectors)
        {
            foreach (double entry in vector)
                largest = Math.Abs(entry) < below && Math.Abs(entry) > largest ? Math.Abs(entry) : largest;
        }
        return largest;
    }
}
