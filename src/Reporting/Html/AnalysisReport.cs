using ParallelLp.Reporting.Results;

namespace ParallelLp.Reporting.Html;

/// <summary>The HTML report of an analysis.</summary>
internal static class AnalysisReport
{
    public static void Write(TextWriter text, string title, AnalysisRecord record, Outlook outlook)
    {
        var (model, analysis) = (record.Model, record.Analysis);
        var facts = Blocks.Facts([.. ReportPage.Sizes(model.Header, analysis.Factor), .. record.Shape()]);
        var forecasts = Blocks.Card(
            "By rank count", string.Join(' ', outlook.Basis()), Blocks.Of(outlook.Tabulate()));
        ReportPage.Write(text, title, "plain", "analysed, not solved", record.Layout,
            $"{Blocks.Paragraph(outlook.Advice())}{facts}",
            outlook.Forecasts.Count > 0 ? Blocks.Section("Predictions", forecasts) : Markup.Empty,
            SparsitySection.Render(model, analysis, outlook.RanksToPicture),
            StructureSections.Choices(analysis, record.Orderings),
            StructureSections.Presolve(analysis.Presolve),
            Blocks.Section("Cost of the analysis", CostCards.Time(record.Phases())));
    }
}
