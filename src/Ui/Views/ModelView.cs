using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Ui.Views;

/// <summary>The overview of a model before it is solved, in two steps: as read, and then as analysed.</summary>
internal sealed class ModelView(Model model)
{
    private readonly Markup ranges = RangesCard.Render(model);

    public Markup AsRead() => $"{Sizes()}{Cards(ranges)}{SparsitySection.Render(model, null, 1)}";

    public Markup AsAnalysed(Analysis analysis, Outlook outlook)
    {
        var factor = analysis.Factor;
        var sizes = Sizes(
            ("Nonzeros in L", Units.Count(factor.Nonzeros)), ("Factorisation", Units.Flops(factor.Flops)));
        var sparsity = SparsitySection.Render(model, analysis, outlook.RanksToPicture);
        return $"{sizes}{Cards(ranges, Forecasts(outlook))}{sparsity}{StructureSections.Presolve(analysis.Presolve)}";
    }

    /// <summary>The lines of a file around one that is at fault.</summary>
    public static Markup Excerpt(IEnumerable<(long Number, string Text)> lines, long faulty)
    {
        var rows = Markup.Each(lines, line => $"""
            <div class="{(line.Number == faulty ? "faulty" : "")}"><b>{line.Number}</b><code>{line.Text}</code></div>
            """);
        return $"<div class=\"excerpt\" tabindex=\"0\" role=\"group\" aria-label=\"The line at fault\">{rows}</div>";
    }

    private static Markup Cards(params Markup[] cards) =>
        $"<div class=\"stack\">{Markup.Each(cards, card => card)}</div>";

    private static Markup Forecasts(Outlook outlook)
    {
        Markup advice = $"<p class=\"note\">{outlook.Advice()}</p>";
        const string Title = "Predicted cost by rank count";
        if (outlook.Forecasts.Count == 0)
            return Blocks.Card(Title, "", advice);
        var table = Blocks.Of(outlook.Tabulate());
        return Blocks.Card(Title, string.Join(' ', outlook.Basis()), $"{table}{advice}");
    }

    private Markup Sizes(params (string, string)[] more)
    {
        string sense = model.Sense == ObjectiveSense.Maximize ? "Maximise" : "Minimise";
        var facts = Blocks.Facts(
        [
            ("Objective", sense),
            .. StagesText.Facts(model.Header),
            ("Rows", Units.Count(model.RowCount)),
            ("Columns", Units.Count(model.ColumnCount)),
            ("Nonzeros", Units.Count(model.NonzeroCount)),
            .. more,
        ]);
        return $"<div class=\"card sizes\">{(model.Name.Length > 0 ? Named() : Markup.Empty)}{facts}</div>";

        Markup Named() => $"<h3>{model.Name}</h3>";
    }
}
