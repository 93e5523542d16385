using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>
/// The HTML report: one page with no outside reference. Every list, plot and picture on it has a cap, so it stays
/// under 2 MB for any model, apart from the packed tables of the answer.
/// </summary>
internal static class ReportPage
{
    public static void Write(
        TextWriter text, string title, SolveRecord solve, SolveHistory history, IReadOnlyList<Finding> findings)
    {
        var model = solve.Header;
        var headline = new Headline(
            StatusNames.Of(solve.Status), StatusNames.Of(model.Sense), solve.Objective, solve.Relaxation.Length > 0);
        var facts = Blocks.Facts(
        [
            headline.ObjectiveFact,
            ("Iterations", Units.Count(solve.Iterations)),
            ("Pivots", Units.Count(solve.Pivots)),
            ("Time", Units.Seconds(solve.TotalSeconds)),
            .. Sizes(model, solve.Statistics.Factor),
        ]);
        string meaning = Meaning(solve.Status);
        if (solve.Basis is not null)
            meaning += " It is a vertex, with an optimal basis.";
        string[] sentences = [solve.Relaxation, meaning, solve.Explanation, solve.MissingBasis];
        Write(text, title, headline.Tone, headline.Status, solve.Layout,
            $"{Markup.Each(sentences, Blocks.Paragraph)}{facts}",
            ConflictSection.Render(solve),
            FirstStageSection.Render(solve),
            AnswerSection.Render(solve),
            EvidenceSection.Render(solve, history, findings),
            new ConvergenceSection(history, solve.Tolerance).Render(),
            solve.Spread is null
                ? SparsitySection.Render(solve.Model, history.Analysis, Math.Max(1, solve.Statistics.Ranks.Count))
                : Markup.Empty,
            Blocks.Section("Cost", CostCards.Time(solve.Phases()), CostCards.Load(solve.Statistics.Ranks)),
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

    public static (string, string)[] Sizes(ModelHeader model, FactorSummary factor) =>
    [
        .. StagesText.Facts(model),
        ("Rows", Units.Count(model.Rows)),
        ("Columns", Units.Count(model.Columns)),
        ("Nonzeros", Units.Count(model.Nonzeros)),
        ("Factorisation", Units.Flops(factor.Flops)),
    ];

    private static string Meaning(ReportedStatus status) => status switch
    {
        ReportedStatus.Optimal => "The point meets every row and bound, and its duals prove it the best.",
        ReportedStatus.Infeasible => "No point meets all the rows and bounds.",
        ReportedStatus.Unbounded => "From a feasible point, the objective improves without end.",
        ReportedStatus.IterationLimit => "The iterations ran out before anything was proved.",
        ReportedStatus.TimeLimit => "The time ran out before anything was proved.",
        ReportedStatus.Interrupted => "The solve was stopped before anything was proved.",
        _ => "The method could not prove the model optimal, infeasible or unbounded.",
    };

    public static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
