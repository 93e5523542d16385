using System.Text.Json;
using ParallelLp.Ui.Files;

namespace ParallelLp.Ui.Work;

/// <summary>How the points of two results differ, with their columns matched by name.</summary>
/// <param name="Shared">The columns that both have.</param>
/// <param name="Differing">Those of them whose values are not the same to the bit.</param>
/// <param name="Largest">The few that differ most.</param>
internal sealed record ValueDifferences(int Shared, int Differing, (string Name, double First, double Second)[] Largest)
{
    /// <summary>The results are read whole, so larger ones are not compared.</summary>
    public const long LargestResultBytes = 64 << 20;

    private const int Listed = 10;

    public static ValueDifferences Of(StoredFile first, StoredFile second)
    {
        var others = Values(second);
        var shared = Values(first).Where(column => others.ContainsKey(column.Key))
            .Select(column => (Name: column.Key, First: column.Value, Second: others[column.Key])).ToList();
        var differing = shared.FindAll(column => column.First != column.Second);
        var largest = differing.OrderByDescending(column => Math.Abs(column.First - column.Second)).Take(Listed);
        return new ValueDifferences(shared.Count, differing.Count, [.. largest]);
    }

    private static Dictionary<string, double> Values(StoredFile result)
    {
        using var stream = result.Open();
        using var json = JsonDocument.Parse(stream);
        var columns = json.RootElement.GetProperty("columns");
        Dictionary<string, double> values = [];
        if (columns.GetProperty("value") is not { ValueKind: JsonValueKind.Array } point)
            return values;
        foreach (var (name, value) in columns.GetProperty("names").EnumerateArray().Zip(point.EnumerateArray()))
        {
            if (value.ValueKind == JsonValueKind.Number)
                values[name.GetString()!] = value.GetDouble();
        }
        return values;
    }
}
