using System.Text.Json.Nodes;
using CsCheck;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Tests.Cli.Results;

public sealed class ResultJsonTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_result_has_every_member_of_format_1()
    {
        var sample = JsonNode.Parse(Verification.VerifyTests.Sample);

        var result = box.Solve(Samples.Bakery);

        Assert.Empty(Members(sample).Except(Members(result)));
        Assert.Equal(["mixer", "icing", "oven"], result["rows"]!["names"]!.AsArray().GetValues<string>());
        Assert.Equal([2, 6], Rounded(result["columns"]!["value"]));
        Assert.Equal([0, -1.5, -1], Rounded(result["rows"]!["dual"]));
    }

    [Fact]
    public void An_infeasible_result_has_a_ray_and_no_point()
    {
        var result = box.Solve(Samples.Infeasible);

        Assert.Null(result["objective"]);
        Assert.Null(result["columns"]!["value"]);
        Assert.Equal([1, -1], result["ray"]!.AsArray().GetValues<double>().Select(Math.Sign));
        Assert.Contains("demand", (string?)result["message"]);
    }

    [Fact]
    public void Names_survive_whatever_they_hold()
    {
        const string Name = "\"\\</script>é😀";

        var result = box.Solve(Samples.Bakery.Replace("cake", Name));

        Assert.Equal(Name, (string?)result["columns"]!["names"]![1]);
    }

    private static IEnumerable<double> Rounded(JsonNode? vector) =>
        vector!.AsArray().GetValues<double>().Select(entry => Math.Round(entry, 5));

    private static IEnumerable<string> Members(JsonNode? node) => node switch
    {
        JsonObject members =>
            members.SelectMany(member => Members(member.Value).Append($"{node.GetPath()}.{member.Key}")),
        JsonArray items => items.SelectMany(Members),
        _ => [],
    };
}
