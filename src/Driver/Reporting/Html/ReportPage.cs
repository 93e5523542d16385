using ParallelLp.Driver.Reporting.Results;
using ParallelLp.Driver.Reporting.Text;

namespace ParallelLp.Driver.Reporting.Html;

/// <summary>
/// The HTML report: one page with no outside reference. Every list, plot and picture on it has a cap, so it stays
/// under 2 MB for any model, apart from the packed tables of the answer.
/// </summary>
internal static class ReportPage
{
    public static void Write(TextWriter text, string title, SolveRecord solve, SolveHistory history)
    {
        var (model, result) = (solve.Model, solve.Result);
        var headline = new Headline(
            StatusNames.Of(result.Status), StatusNames.Of(model.Sense), result.Objective, solve.Relaxation.Length > 0);
        var facts = Blocks.Facts(
        [
            headline.ObjectiveFact,
            ("Iterations", Units.Count(result.Iterations)),
            ("Pivots", Units.Count(result.Pivots)),
            ("Time", Units.Seconds(solve.TotalSeconds)),
            .. Sizes(model, result.Statistics.Factor),
        ]);
        string meaning = Meaning(result.Status);
        if (result.Basis is not null)
            meaning += " It is a vertex, with an optimal basis.";
        string[] sentences = [solve.Relaxation, meaning, result.Explanation, solve.MissingBasis];
        Write(text, title, headline.Tone, headline.Status, solve.Layout,
            $"{Markup.Each(sentences, Blocks.Paragraph)}{facts}",
            ConflictSection.Render(solve),
            AnswerSection.Render(solve),
            EvidenceSection.Render(solve, history),
            new ConvergenceSection(history, solve.Options.Tolerance).Render(),
            SparsitySection.Render(model, history.Analysis, Math.Max(1, result.Statistics.Ranks.Count)),
            Blocks.Section("Cost", CostCards.Time(solve.Phases()), CostCards.Load(result.Statistics.Ranks)),
            StructureSections.Presolve(history.Presolve),
            StructureSections.Choices(history.Analysis, history.Analysis?.Orderings ?? []));
    }

    /// <summary>The frame of a page around its sections.</summary>
    public static void Write(
        TextWriter text, string name, string tone, string status, string layout, Markup lead, params Markup[] sections)
    {
        Markup page = $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:;
            style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{name}: {status}</title>
            <style>{Resource("report.css")}</style></head>
            <body><header class="{tone}"><div class="title"><h1>{name}</h1><span class="status">{status}</span></div>
            {lead}</header>
            <main>{Markup.Each(sections, section => section)}</main>
            <footer>{Product.Title}, {layout}</footer>
            <script>{Resource("report.js")}</script></body></html>
            """;
        text.WriteLine(page.ToString());
    }

    public static (string, string)[] Sizes(Model model, FactorSummary factor) =>
    [
        ("Rows", Units.Count(model.RowCount)),
        ("Columns", Units.Count(model.ColumnCount)),
        ("Nonzeros", Units.Count(model.NonzeroCount)),
        ("Factorisation", Units.Flops(factor.Flops)),
    ];

    private static string Meaning(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "The point meets every row and bound, and its duals prove it the best.",
        SolveStatus.Infeasible => "No point meets all the rows and bounds.",
        SolveStatus.Unbounded => "From a feasible point, the objective improves without end.",
        SolveStatus.IterationLimit => "The iterations ran out before anything was proved.",
        SolveStatus.TimeLimit => "The time ran out before anything was proved.",
        SolveStatus.Interrupted => "The solve was stopped before anything was proved.",
        _ => "The method could not prove the model optimal, infeasible or unbounded.",
    };

    public static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
