using ParallelLp.Core.Presolve;
using ParallelLp.Ordering;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>What presolve removed, and the systems and orderings that were compared.</summary>
internal static class StructureSections
{
    public static Markup Presolve(PresolveSummary? summary)
    {
        if (summary is null)
            return Markup.Empty;
        Bar[] kept =
        [
            Kept("rows", summary.RowsAfter, summary.RowsBefore),
            Kept("columns", summary.ColumnsAfter, summary.ColumnsBefore),
            Kept("nonzeros", summary.NonzerosAfter, summary.NonzerosBefore),
        ];
        var rules = summary.Rules.Count > 0
            ? Blocks.Card("What each rule removed", "", Blocks.Of(AnalysisTables.Rules(summary)))
            : Markup.Empty;
        var bars = Blocks.Bars(kept, Math.Max(1, kept.Max(bar => bar.Amount)));
        var left = Blocks.Card("What is left", "The part that the method works on.", bars);
        return Blocks.Section("Presolve", left, rules);
    }

    public static Markup Choices(Analysis? analysis, IReadOnlyList<OrderingCandidate> orderings)
    {
        if (analysis?.Symbolic is null)
            return Markup.Empty;
        return Blocks.Section(
            "Systems and orderings compared",
            Blocks.Card(
                "Newton systems",
                "Each under its first ordering. The marked one is factored.",
                Blocks.Of(AnalysisTables.Systems(analysis))),
            Blocks.Card(
                "Orderings",
                "With the time taken to find each. The marked one is used.",
                Blocks.Of(AnalysisTables.Orderings(orderings, analysis.Factor))));
    }

    private static Bar Kept(string what, long after, long before) =>
        new(what, (double)after / Math.Max(1, before), $"{Units.Count(after)} of {Units.Count(before)}");
}
