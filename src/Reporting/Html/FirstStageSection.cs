using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>What must be decided in a stochastic program before anything is known, and the tree that follows.</summary>
internal static class FirstStageSection
{
    public static Markup Render(SolveRecord solve)
    {
        var model = solve.Header;
        if (model.Stages is [])
            return Markup.Empty;
        var tree = Blocks.Card("Scenario tree", "A node's copy of a row or column is called NAME@NODE. Its costs and " +
            "prices carry the node's probability.", Blocks.Of(StagesText.Tabulate(model)));
        return Blocks.Section("First stage", Decisions(solve), tree);
    }

    private static Markup Decisions(SolveRecord solve)
    {
        var first = solve.Header.Stages[0];
        if (!solve.HasDecisions)
            return Markup.Empty;
        var (names, values) = ResultSurvey.FirstColumns(solve, first.Columns);
        bool[] marks = Array.ConvertAll(values, value => !solve.IsAt(value, 0));
        var table = new PagedTable("Decision", names, [new("Value", values)], "nonzero", marks);
        string caption = $"To be made in {first.Name}, whichever scenario comes. " +
            $"Marked as nonzero: {Units.Count(marks.Count(true))} of {Units.Count(first.Columns)}.";
        return Blocks.Card("Decisions", caption, table.Render());
    }
}
