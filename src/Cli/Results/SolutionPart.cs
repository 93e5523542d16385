namespace ParallelLp.Cli.Results;

/// <summary>The columns or the rows of a solution, side by side. A vector that the result lacks is empty.</summary>
internal sealed record SolutionPart(
    string Kind,
    IReadOnlyList<string> Names,
    (string Heading, ReadOnlyMemory<double> Numbers)[] Vectors)
{
    public static SolutionPart[] Of(SolveRecord solve)
    {
        var (result, program) = (solve.Result, solve.Model.Written);
        return
        [
            new("column", solve.Model.ColumnNames,
            [
                ("Value", result.Values),
                ("Reduced cost", result.ReducedCosts),
                ("Lower", program.Lower),
                ("Upper", program.Upper),
                ("Ray", solve.HasColumnRay ? result.Ray : default),
            ]),
            new("row", solve.Model.RowNames,
            [
                ("Activity", result.Activities),
                ("Dual", result.Duals),
                ("Lower", program.RowLower),
                ("Upper", program.RowUpper),
                ("Ray", solve.HasRowRay ? result.Ray : default),
            ]),
        ];
    }
}
