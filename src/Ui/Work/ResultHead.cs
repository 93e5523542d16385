using System.Text.Json;
using ParallelLp.Reporting.Html;

namespace ParallelLp.Ui.Work;

/// <summary>The members of a JSON result that come before its vectors, which may be too large to read.</summary>
internal sealed class ResultHead
{
    private const int LongestHead = 1 << 20;

    private readonly Dictionary<string, JsonElement> members = [];

    public ResultHead(Stream result)
    {
        var head = new byte[LongestHead];
        int length = result.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var json = new Utf8JsonReader(head.AsSpan(0, length), isFinalBlock: false, default);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName && !json.ValueTextEquals("columns"u8))
        {
            string name = json.GetString()!;
            if (!JsonElement.TryParseValue(ref json, out var value))
                break;
            members[name] = value.Value;
        }
    }

    public (string Name, double Seconds)[] Phases =>
    [
        .. members["seconds"].EnumerateObject().Where(phase => phase.Name != "total")
            .Select(phase => (phase.Name, phase.Value.GetDouble())),
    ];

    public Headline Headline =>
        new(Text("status"), Text("model", "sense"), Number("objective"), IsRelaxed: Number("relaxed_integers") > 0);

    /// <summary>What the answer does not show.</summary>
    public string[] Warnings => Find("warnings", null) is { ValueKind: JsonValueKind.Array } list
        ? [.. list.EnumerateArray().Select(warning => warning.GetString()!)]
        : [];

    public double? PeakBytes =>
        members["ranks"].EnumerateArray().Max(rank => (double?)rank.GetProperty("peak_bytes").GetDouble());

    /// <summary>A member, or a member of it. It is null where the result has none.</summary>
    public double? Number(string name, string? inner = null) =>
        Find(name, inner) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    public string Text(string name, string? inner = null) =>
        Find(name, inner) is { ValueKind: JsonValueKind.String } text ? text.GetString()! : "";

    private JsonElement Find(string name, string? inner)
    {
        var member = members.GetValueOrDefault(name);
        if (inner is null)
            return member;
        return member.ValueKind == JsonValueKind.Object && member.TryGetProperty(inner, out var part) ? part : default;
    }
}
