using System.Text.Json;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Files;

namespace ParallelLp.Ui.Work;

internal enum ChangeKind
{
    Changed,
    Added,
    Removed,
}

/// <summary>A column that differs between two results. A value is NaN where its result has none.</summary>
internal readonly record struct ColumnChange(string Name, ChangeKind Kind, double First, double Second)
{
    /// <summary>The word for each <see cref="ChangeKind"/>.</summary>
    public static string[] Words { get; } = ["changed", "added", "removed"];

    public double Difference => Second - First;
}

/// <summary>How the columns of two results differ, matched by name.</summary>
/// <param name="Shared">The columns that have a value in both.</param>
/// <param name="Rounded">Those of them that differ by rounding alone.</param>
/// <param name="All">The changed ones, with the largest change first, and then the added and the removed ones.</param>
internal sealed record ColumnChanges(int Shared, int Rounded, ColumnChange[] All)
{
    /// <summary>The results are read whole, so larger ones are not compared.</summary>
    public const long LargestResultBytes = 64 << 20;

    /// <summary>
    /// Values that agree to this share of their size differ by rounding. A value near zero is what is left of larger
    /// ones, so the size counts as at least 1, or as the largest value where all are smaller.
    /// </summary>
    private const double Rounding = 1e-9;

    public static ColumnChanges Of(StoredFile first, StoredFile second)
    {
        var (before, after) = (Values(first), Values(second));
        var shared = before
            .Select(column => new ColumnChange(
                column.Key, ChangeKind.Changed, column.Value, after.GetValueOrDefault(column.Key, double.NaN)))
            .Where(column => !double.IsNaN(column.Difference)).ToList();
        static double Size(ColumnChange column) => Math.Max(Math.Abs(column.First), Math.Abs(column.Second));
        double leastSize = Math.Min(1, shared.Select(Size).DefaultIfEmpty().Max());
        var changed = shared.FindAll(
            column => Math.Abs(column.Difference) > Rounding * Math.Max(leastSize, Size(column)));
        return new ColumnChanges(
            shared.Count,
            shared.Count(column => column.Difference != 0) - changed.Count,
            [
                .. changed.OrderByDescending(column => Math.Abs(column.Difference)),
                .. after.Where(column => !before.ContainsKey(column.Key))
                    .Select(column => new ColumnChange(column.Key, ChangeKind.Added, double.NaN, column.Value)),
                .. before.Where(column => !after.ContainsKey(column.Key))
                    .Select(column => new ColumnChange(column.Key, ChangeKind.Removed, column.Value, double.NaN)),
            ]);
    }

    public string[] NamesOf(ChangeKind kind) =>
        [.. All.Where(column => column.Kind == kind).Select(column => column.Name)];

    /// <summary>A line for each change, with numbers that round-trip.</summary>
    public string ToCsv(string firstHeading, string secondHeading)
    {
        static string Cell(double number) => double.IsNaN(number) ? "" : $"{number:R}";
        var lines = All.Select(column => $"{Csv.Cell(column.Name)},{Cell(column.First)},{Cell(column.Second)},"
            + $"{Cell(column.Difference)},{ColumnChange.Words[(int)column.Kind]}\n");
        return string.Concat(lines.Prepend($"column,{firstHeading},{secondHeading},difference,status\n"));
    }

    private static OrderedDictionary<string, double> Values(StoredFile result)
    {
        using var stream = result.Open();
        using var json = JsonDocument.Parse(stream);
        var columns = json.RootElement.GetProperty("columns");
        double[] point = columns.GetProperty("value") is { ValueKind: JsonValueKind.Array } numbers
            ? [.. numbers.EnumerateArray().Select(Number)]
            : [];
        OrderedDictionary<string, double> values = [];
        foreach (var (index, name) in columns.GetProperty("names").EnumerateArray().Index())
            values[name.GetString()!] = index < point.Length ? point[index] : double.NaN;
        return values;
    }

    private static double Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetDouble() : double.NaN;
}
