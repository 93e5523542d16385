using ParallelLp.Cli.Results;
using ParallelLp.Cli.Verification;

namespace ParallelLp.Cli.Report;

/// <summary>
/// Why the status can be believed: the conditions that were measured, and the heaviest parts of a ray.
/// </summary>
internal static class EvidenceSection
{
    private const int HeaviestShown = 10;
    private const int NotesShown = 12;

    public static Markup Render(SolveRecord solve, SolveHistory history) =>
        Blocks.Section("Evidence", Conditions(solve), Ray(solve), Notes(history));

    private static Markup Conditions(SolveRecord solve)
    {
        const string Title = "Checked on the model as written";
        try
        {
            var table = Finding.Tabulate(Evidence.Of(solve), solve.Options.Tolerance);
            return Blocks.Card(Title, "Each error is relative, and the worst of any row or column.", Blocks.Of(table));
        }
        catch (InvalidDataException)
        {
            return Blocks.Card(Title, "The solve left no point or ray to check.", Markup.Empty);
        }
    }

    private static Markup Ray(SolveRecord solve)
    {
        var (model, ray) = (solve.Model, solve.Result.Ray.ToArray());
        if (solve.HasRowRay)
        {
            string Side(int i) =>
                model.Written.RowLower[i] == model.Written.RowUpper[i] ? $"= {model.Written.RowLower[i]:g6}"
                : ray[i] > 0 ? $"≥ {model.Written.RowLower[i]:g6}"
                : $"≤ {model.Written.RowUpper[i]:g6}";
            return Blocks.Card(
                "The rows in conflict",
                "The heaviest multipliers. Their weighted sum is a row that no point can meet.",
                Heaviest(ray, i => $"{model.RowNames[i]} {Side(i)}"));
        }
        return !solve.HasColumnRay ? Markup.Empty : Blocks.Card(
            "The columns that run away",
            "The largest entries of a direction that no bound ever stops.",
            Heaviest(ray, j => model.ColumnNames[j]));
    }

    private static Markup Heaviest(double[] ray, Func<int, string> label)
    {
        var heaviest = Enumerable.Range(0, ray.Length)
            .Where(k => ray[k] != 0).OrderByDescending(k => Math.Abs(ray[k])).Take(HeaviestShown);
        Bar BarOf(int k) => new(label(k), Math.Abs(ray[k]), $"{ray[k]:g3}", ray[k] > 0 ? Palette.Blue : Palette.Orange);
        return Blocks.Bars(heaviest.Select(BarOf), ray.Max(Math.Abs));
    }

    private static Markup Notes(SolveHistory history) => history.Notes.Count == 0 ? Markup.Empty : Blocks.Card(
        "Along the way",
        "What the solver noted as it went.",
        $"<ul>{Markup.Each(history.Notes.Take(NotesShown), note => $"<li>{note.Sentence}</li>")}</ul>");
}
