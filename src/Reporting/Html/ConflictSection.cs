using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>Why there is no optimum: the conflict and its repair, or the columns of a ray.</summary>
internal static class ConflictSection
{
    private const int MostLines = 200;
    private const int MostBars = 12;

    /// <summary>A longer conflict is summed up first.</summary>
    private const int MostAtAGlance = 20;

    private const string Weights =
        "A star stands for an index. A member weighs its side or bound, times its multiplier in the certificate.";

    public static Markup Render(SolveRecord solve) =>
        solve.Conflict is { } conflict ? Blocks.Section("The conflict", Cards(solve.Model, conflict))
        : solve.HasColumnRay ? Blocks.Section("The ray", Ray(solve))
        : Markup.Empty;

    private static Markup[] Cards(Model model, ConflictRecord conflict)
    {
        var text = new ConflictText(model, conflict);
        Markup members = $"{List(text.Rows(MostLines))}{List(text.Bounds(MostLines))}";
        string summary = text.IsLongerThan(MostLines)
            ? $"{text.Summary} The heaviest come first. {ConflictText.WholeOf}"
            : text.Summary;
        return
        [
            text.IsLongerThan(MostAtAGlance)
                ? Blocks.Card("By family of names", Weights, List(text.Families()))
                : Markup.Empty,
            Blocks.Card("Rows and bounds", summary, members),
            conflict.Repair is null
                ? Markup.Empty
                : Blocks.Card("A repair", text.RepairSummary, List(text.Changes(MostLines))),
        ];
    }

    private static Markup List(IEnumerable<string> lines) =>
        $"<ul class=\"members\">{Markup.Each(lines, line => $"<li>{line}</li>")}</ul>";

    private static Markup Ray(SolveRecord solve)
    {
        double[] ray = solve.Ray.ToArray();
        var moving = Enumerable.Range(0, ray.Length).Where(j => ray[j] != 0).OrderByDescending(j => Math.Abs(ray[j]));
        var bars = moving.Take(MostBars).Select(j => new Bar(
            solve.Model.ColumnNames[j], Math.Abs(ray[j]), $"{ray[j]:g6}", ray[j] > 0 ? Palette.Blue : Palette.Orange));
        int count = ray.Count(step => step != 0);
        string others = count > MostBars ? $" These are the {MostBars} fastest." : "";
        return Blocks.Card(
            "The columns that run away",
            $"No side or bound ever stops a direction that moves {Units.Count(count, "column")}.{others}",
            Blocks.Bars(bars, ray.Max(Math.Abs)));
    }
}
