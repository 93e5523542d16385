namespace ParallelLp.Reporting.Results;

/// <summary>The columns or the rows of a solution, side by side. What the result lacks is empty.</summary>
/// <param name="Kind">"column" or "row".</param>
/// <param name="Names">The name of each.</param>
/// <param name="Vectors">The value, the dual, the two bounds and the ray, in that order.</param>
/// <param name="Statuses">Where each stands in the basis.</param>
/// <param name="Ranges">The two ends of the range of each cost or side.</param>
internal sealed record SolutionPart(
    string Kind, IReadOnlyList<string> Names, HeadedVector[] Vectors, BasisStatus[] Statuses, HeadedVector[] Ranges)
{
    public static SolutionPart[] Of(SolveRecord solve)
    {
        var (program, ranges) = (solve.Model.Written, solve.Ranging);
        return
        [
            new(
                "column",
                solve.Model.ColumnNames,
                [
                    new("Value", solve.Values),
                    new("Reduced cost", solve.ReducedCosts),
                    new("Lower", program.Lower),
                    new("Upper", program.Upper),
                    new("Ray", solve.HasColumnRay ? solve.Ray : default),
                ],
                solve.Basis?.ColumnStatus ?? [],
                ranges is null ? [] : [new("Cost from", ranges.CostLower), new("Cost to", ranges.CostUpper)]),
            new(
                "row",
                solve.Model.RowNames,
                [
                    new("Activity", solve.Activities),
                    new("Dual", solve.Duals),
                    new("Lower", program.RowLower),
                    new("Upper", program.RowUpper),
                    new("Ray", solve.HasRowRay ? solve.Ray : default),
                ],
                solve.Basis?.RowStatus ?? [],
                ranges is null ? [] : [new("Side from", ranges.SideLower), new("Side to", ranges.SideUpper)]),
        ];
    }

    public string Title => char.ToUpperInvariant(Kind[0]) + Kind[1..];

    /// <summary>The vectors that the result has.</summary>
    public HeadedVector[] Present() => Array.FindAll(Vectors, vector => !vector.Numbers.IsEmpty);
}

/// <summary>A number for each column or each row, under its heading in a table.</summary>
internal readonly record struct HeadedVector(string Heading, ReadOnlyMemory<double> Numbers);
