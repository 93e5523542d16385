using ParallelLp.Domains.Reading;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>The tables of columns and rows.</summary>
internal static class AnswerSection
{
    public static Markup Render(SolveRecord solve)
    {
        if (!solve.HasPoint)
            return Markup.Empty;
        string title = solve.Status == ReportedStatus.Optimal ? "Answer" : "The point that was reached";
        if (solve.Spread is { } spread)
            return Blocks.Section(title, Summary(solve, spread));
        var columns = SolutionPart.Of(solve, LineKind.Column);
        var program = solve.Model.Written;
        bool Binds(int row) => solve.Basis?.Rows[row] is BasisStatus.AtLower or BasisStatus.AtUpper
            || solve.IsAt(solve.Activities.Span[row], program.RowLower[row])
            || solve.IsAt(solve.Activities.Span[row], program.RowUpper[row]);

        string costRanges = solve.Ranging is null ? "" : " The values stay optimal while one cost stays in its range.";
        string sideRanges = solve.Ranging is null ? "" : " The duals stay optimal while one side stays in its range.";
        var cost = new HeadedVector("Cost", program.Cost);
        return Blocks.Section(
            title,
            Card(
                columns with { Ranges = [cost, .. columns.Ranges] },
                solve.HasColumnRay ? "nonzero or running away" : "nonzero",
                costRanges,
                column => !solve.IsAt(solve.Values.Span[column], 0)
                    || (solve.HasColumnRay && solve.Ray.Span[column] != 0)),
            Card(SolutionPart.Of(solve, LineKind.Row), "binding", sideRanges, Binds));
    }

    private static Markup Summary(SolveRecord solve, SpreadModel spread)
    {
        var (nonzero, binding) = ResultSurvey.Marked(spread, solve.Nearness);
        var facts = Blocks.Facts(
        [
            ("Nonzero columns", $"{Units.Count(nonzero)} of {Units.Count(solve.Header.Columns)}"),
            ("Binding rows", $"{Units.Count(binding)} of {Units.Count(solve.Header.Rows)}"),
        ]);
        return Blocks.Card(
            "Columns and rows", "No rank held the whole result. --solution and --json write all of it.", facts);
    }

    private static Markup Card(SolutionPart part, string mark, string aboutRanges, Func<int, bool> isMarked)
    {
        int count = part.Names.Count;
        if (count == 0)
            return Markup.Empty;
        bool[] marks = [.. Enumerable.Range(0, count).Select(isMarked)];
        var table = new PagedTable(part.Title, part.Names, [.. part.Vectors, .. part.Ranges], mark, marks)
        {
            StatusWords = Array.ConvertAll(Enum.GetValues<BasisStatus>(), StatusNames.Of),
            Statuses = Array.ConvertAll(part.Statuses, status => (int)status),
        };
        string marked = $"{Units.Count(marks.Count(true))} of {Units.Count(count)}";
        return Blocks.Card($"{part.Title}s", $"Marked as {mark}: {marked}.{aboutRanges}", table.Render());
    }
}
