namespace ParallelLp.Reporting.Results;

/// <summary>The columns or the rows of a whole solution, side by side.</summary>
/// <param name="Title">"Column" or "Row".</param>
/// <param name="Names">The name of each.</param>
/// <param name="Vectors">Of the value, the dual, the two bounds and the ray, those that the result has.</param>
/// <param name="Statuses">Where each stands in the basis, if there is one.</param>
/// <param name="Ranges">The two ends of the range of each cost or side, if they were found.</param>
internal sealed record SolutionPart(
    string Title, IReadOnlyList<string> Names, HeadedVector[] Vectors, BasisStatus[] Statuses, HeadedVector[] Ranges)
{
    private static readonly string[][] Headings =
    [
        ["Value", "Reduced cost", "Lower", "Upper", "Ray", "Cost from", "Cost to"],
        ["Activity", "Dual", "Lower", "Upper", "Ray", "Side from", "Side to"],
    ];

    public static string TitleOf(LineKind kind) => kind == LineKind.Column ? "Column" : "Row";

    public static string HeadingOf(LineKind kind, Quantity quantity) => Headings[(int)kind][(int)quantity];

    public static SolutionPart Of(SolveRecord solve, LineKind kind)
    {
        var lines = solve.Lines(kind);
        HeadedVector[] Vectors(bool ranges) =>
        [
            .. solve.Quantities(kind).Where(quantity => quantity >= Quantity.RangeFrom == ranges)
                .Select(quantity => new HeadedVector(HeadingOf(kind, quantity), lines[quantity])),
        ];
        return new(
            TitleOf(kind), lines.Names(), Vectors(ranges: false), lines.Statuses.ToArray(), Vectors(ranges: true));
    }
}

/// <summary>A number for each column or each row, under its heading in a table.</summary>
internal readonly record struct HeadedVector(string Heading, ReadOnlyMemory<double> Numbers);
