namespace ParallelLp.Core.Models;

/// <summary>
/// What an MPS file says beyond the numbers of its model. A name that the file does not give is empty.
/// </summary>
/// <param name="RowTypes">For each row, the letter E, L or G.</param>
/// <param name="Rhs">For each row, the side that was written, before any range.</param>
internal sealed record ModelSource(char[] RowTypes, double[] Rhs)
{
    public string ObjectiveName { get; init; } = "";

    public string RhsName { get; init; } = "";

    public string RangesName { get; init; } = "";

    public string BoundsName { get; init; } = "";

    /// <summary>For each row, the range that was written, or NaN. It is null if the file has none.</summary>
    public double[]? Ranges { get; init; }

    /// <summary>If the model is the deterministic equivalent of a stochastic program, its stages in order.</summary>
    public Stage[] Stages { get; init; } = [];

    public double RangeOf(int row) => Ranges?[row] ?? double.NaN;

    /// <summary>The types and sides that a program's rows would have in an MPS file.</summary>
    public static ModelSource Of(LinearProgram program)
    {
        var source = new ModelSource(new char[program.Rows], new double[program.Rows]);
        for (int row = 0; row < program.Rows; row++)
        {
            double lower = program.RowLower[row], upper = program.RowUpper[row];
            (source.RowTypes[row], source.Rhs[row]) =
                lower == upper ? ('E', lower) : double.IsFinite(lower) ? ('G', lower) : ('L', upper);
        }
        return source;
    }
}
