using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui.Views;

/// <summary>Two runs side by side: their figures, convergence and time, and where their points differ.</summary>
internal static class CompareView
{
    public static Markup Render(Run first, Run second, Admission admission)
    {
        double longest = new[] { first, second }.Max(run => run.Ending?.Result?.Number("seconds", "total") ?? 0);
        Markup Column(Run run) => $"""
            <div class="stack"><h3>Run {run.Number}</h3>{Markup.Each(RunView.Charts(run).Take(1), card => card)}
            {(run.Ending?.Result is { } result ? CostCards.Time(result.Phases, longest) : Markup.Empty)}</div>
            """;
        return $"""
            <div class="stack">{Figures(first, second)}<div class="halves">{Column(first)}{Column(second)}</div>
            {ChangesCard.Render(first, second, admission)}</div>
            """;
    }

    private static Markup Figures(Run first, Run second)
    {
        var table = new Table(3, "", $"Run {first.Number}", $"Run {second.Number}");
        foreach (var (one, other) in Figures(first).Zip(Figures(second)))
        {
            if (one.Value.Length + other.Value.Length > 0)
                table.Add([one.Name, one.Value, other.Value], picked: one.Value != other.Value);
        }
        Markup body = $"<div class=\"figures\">{Blocks.Of(table)}</div>";
        return Blocks.Card("Side by side", "The lines that differ are marked.", body);
    }

    private static (string Name, string Value)[] Figures(Run run)
    {
        var result = run.Ending?.Result;
        static string Shown(double? number, Func<double, string> unit) => number is { } value ? unit(value) : "";
        static string Count(double count) => Units.Count((long)count);
        string Size(string what) => Shown(result?.Number("model", what), Count);
        return
        [
            ("Model", run.Model.Name),
            ("Rows × columns", result is null ? "" : $"{Size("rows")} × {Size("columns")}"),
            ("Options", run.Form.Summary is { Length: > 0 } options ? options : "the defaults"),
            ("Ranks", Units.Count(run.Form.Ranks)),
            ("Status", run.Status),
            ("Objective", result?.Headline.Objective ?? ""),
            ("Iterations", Shown(result?.Number("iterations"), Count)),
            ("Pivots", Shown(result?.Number("pivots"), Count)),
            ("Time", Shown(result?.Number("seconds", "total"), Units.Seconds)),
            ("Primal error", Shown(result?.Number("errors", "primal"), Units.Error)),
            ("Dual error", Shown(result?.Number("errors", "dual"), Units.Error)),
            ("Gap", Shown(result?.Number("errors", "gap"), Units.Error)),
            ("System", result?.Text("factor", "system") ?? ""),
            ("Ordering", result?.Text("factor", "ordering") ?? ""),
            ("Nonzeros in L", Shown(result?.Number("factor", "nonzeros"), Count)),
            ("Factorisation", Shown(result?.Number("factor", "flops"), Units.Flops)),
            ("Peak memory of a rank", Shown(result?.PeakBytes, Units.Bytes)),
        ];
    }
}
