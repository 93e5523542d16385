using System.Text.Json.Nodes;

namespace ParallelLp.Tests.EndToEnd.Commands;

public sealed class StochasticTests : IDisposable
{
    private static readonly string Orchard = Repository.PathOf("examples/orchard.smps");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_log_and_the_report_give_the_tree_and_the_first_decisions()
    {
        string log = Plp.Alone(Orchard, "--report", "r.html", "--json", "r.json").In(folder).Succeed().Output;

        Assert.Contains("2 stages, 6 scenarios", log);
        Assert.Matches(@"Decide +.*spring.*contract = 50, press = 66\.6", log);
        Assert.Matches("(?s)<h2>First stage.*contract.*<h2>Answer", folder.Read("r.html"));
        Plp.Alone("verify", Orchard, "r.json").In(folder).Succeed();
    }

    [Fact]
    public void A_generated_program_has_one_answer_as_smps_as_its_expansion_and_on_ranks()
    {
        Plp.Alone("generate", "stochastic", "--size", "30", "-o", "p.smps").In(folder).Succeed();
        Plp.Alone("convert", "p.cor", "p.lp").In(folder).Succeed();

        var result = ResultOf(Plp.Alone("p.smps", "--json", "-"));

        Assert.Equal("optimal", (string?)result["status"]);
        Assert.Equal("C170@30", (string?)result["columns"]!["names"]!.AsArray()[^1]);
        foreach (var same in new[] { Plp.Alone("p.lp", "--json", "-"), Plp.UnderMpich(2, "p.cor", "--json", "-") })
            Assert.True(JsonNode.DeepEquals(result["columns"], ResultOf(same)["columns"]));
        Assert.Contains("it is the model", Plp.Alone("p.smps", "--json", "p.sto").In(folder).Run().Expect(1).Error);
    }

    private JsonNode ResultOf(Command solve) => JsonNode.Parse(solve.In(folder).Succeed().Output)!;
}
