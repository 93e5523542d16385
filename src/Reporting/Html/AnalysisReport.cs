using ParallelLp.Reporting.Results;

namespace ParallelLp.Reporting.Html;

/// <summary>The HTML report of an analysis.</summary>
internal static class AnalysisReport
{
    public static void Write(TextWriter text, string title, AnalysisRecord record, Outlook outlook)
    {
        var analysis = record.Analysis;
        var facts = Blocks.Facts([.. ReportPage.Sizes(record.Header, analysis.Factor), .. record.Shape()]);
        ReportPage.Write(text, title, "plain", "analysed, not solved", record.Layout,
            $"{Blocks.Paragraph(outlook.Advice())}{facts}",
            outlook.Forecasts.Count > 0 ? Predictions(outlook) : Markup.Empty,
            SparsitySection.Render(record.Whole, analysis, outlook.RanksToPicture),
            StructureSections.Choices(analysis, record.Orderings),
            StructureSections.Presolve(analysis.Presolve),
            Blocks.Section("Cost of the analysis", CostCards.Time(record.Phases())));
    }

    private static Markup Predictions(Outlook outlook) => Blocks.Section(
        "Predictions",
        Blocks.Card("By rank count", string.Join(' ', outlook.Basis()), Blocks.Of(outlook.Tabulate())),
        Blocks.Card("By phase", "Predicted time, and the fullest rank's memory.", Blocks.Of(outlook.TabulatePhases())));
}
