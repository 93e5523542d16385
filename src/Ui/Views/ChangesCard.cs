using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui.Views;

/// <summary>Every column that differs between two runs, in a table like the report's.</summary>
internal static class ChangesCard
{
    private const string Title = "The two points";
    private const int MostNamed = 5;

    public static Markup Render(Run first, Run second, Admission admission)
    {
        if (first.ChangesTo(second) is not { } changes)
        {
            return first.ResultFile is null || second.ResultFile is null
                ? Markup.Empty
                : Blocks.Card(Title, "The results are too large to compare here.", Markup.Empty);
        }
        string[] sentences = [Values(changes), Naming(changes, ChangeKind.Added), Naming(changes, ChangeKind.Removed)];
        var summary = Markup.Each(sentences, Blocks.Paragraph);
        if (changes.All.Length == 0)
            return Blocks.Card(Title, "", summary);

        HeadedVector Vector(string heading, Func<ColumnChange, double> pick) =>
            new(heading, changes.All.Select(pick).ToArray());
        var table = new PagedTable(
            "Column",
            Array.ConvertAll(changes.All, column => column.Name),
            [
                Vector($"Run {first.Number}", column => column.First),
                Vector($"Run {second.Number}", column => column.Second),
                Vector("Difference", column => column.Difference),
            ],
            "added or removed",
            Array.ConvertAll(changes.All, column => column.Kind != ChangeKind.Changed))
        {
            StatusWords = ColumnChange.Words,
            Statuses = Array.ConvertAll(changes.All, column => (int)column.Kind),
        };
        string link = admission.Link($"compare/{first.Number}/{second.Number}/changes");
        return Blocks.Card(Title, "", $"""
            <div class="summary"><div>{summary}</div>
            <a class="button" download href="{link}">Download changes.csv</a></div>{table.Render()}
            """);
    }

    private static string Values(ColumnChanges changes)
    {
        string columns = $"{Units.Count(changes.Shared, "column")} that they share";
        return (changes.Shared, changes.NamesOf(ChangeKind.Changed).Length, changes.Rounded) switch
        {
            (0, _, _) => "No column has a value in both.",
            (_, 0, 0) => $"They are the same to the bit in the {columns}.",
            (_, 0, _) => $"They are the same but for rounding in the {columns}.",
            (_, var changed, 0) => $"They differ in {changed:N0} of the {columns}.",
            var (_, changed, rounded) =>
                $"They differ in {changed:N0} of the {columns}, and in {rounded:N0} more by rounding alone.",
        };
    }

    private static string Naming(ColumnChanges changes, ChangeKind kind)
    {
        string[] names = changes.NamesOf(kind);
        string others = names.Length > MostNamed ? $" and {names.Length - MostNamed:N0} more" : "";
        return names.Length == 0
            ? ""
            : $"{Units.Count(names.Length, "column")} {ColumnChange.Words[(int)kind]}: "
                + $"{string.Join(", ", names.Take(MostNamed))}{others}.";
    }
}
