using System.Text.Json.Nodes;
using ParallelLp.Core.Generators;

namespace ParallelLp.Tests.Cli.Commands;

/// <summary>The commands that write or size a model without solving it.</summary>
public sealed class ModelCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("out.lp", "off")]
    [InlineData("out.mps.gz", "off")]
    [InlineData("out.mps", "on")]
    public void A_converted_model_keeps_its_optimum(string name, string presolve)
    {
        Sandbox.Plp("convert", box.Write("in.mps", Samples.Bakery), box[name], "--presolve", presolve).Expect(0);

        var result = JsonNode.Parse(Sandbox.Plp(box[name], "--json", "-").Expect(0).Output)!;
        Assert.Equal(-36, (double)result["objective"]!, 1e-6);
        Assert.Equal(presolve == "on", (int)result["model"]!["rows"]! < 3);
    }

    [Fact]
    public void Presolve_never_turns_an_infeasible_model_into_a_feasible_file()
    {
        Sandbox.Plp("convert", box.Write("in.mps", Samples.Infeasible), box["out.lp"], "--presolve", "on").Expect(0);

        Assert.Equal("Status: infeasible", Sandbox.Plp(box["out.lp"], "--quiet").Lines[0]);
    }

    [Fact]
    public void An_unknown_suffix_is_refused_and_leaves_no_file()
    {
        Sandbox.Plp("convert", box.Write("in.mps", Samples.Bakery), box["out.txt"]).Expect(1);

        Assert.Equal([box["in.mps"]], Directory.GetFiles(box[""]));
    }

    [Fact]
    public void Every_family_depends_on_its_seed_alone()
    {
        foreach (var family in ProblemGenerator.Families)
        {
            string Generate(string seed) =>
                Sandbox.Plp("generate", family.Name, "--size", "4", "--seed", seed, "-o", "-").Expect(0).Output;

            Sandbox.Plp("generate", family.Name, "--size", "4", "--seed", "7", "-o", box["g.mps"]).Expect(0);

            Assert.Equal(box.Read("g.mps"), Generate("7"));
            Assert.NotEqual(box.Read("g.mps"), Generate("8"));
        }
    }

    [Fact]
    public void An_analysis_has_the_factor_of_the_solve_and_a_prediction_for_each_rank_count()
    {
        string model = Generated();

        var analysis = Analyse(model, "--ranks", "4,1");

        var solved = JsonNode.Parse(Sandbox.Plp(model, "--json", "-", "--iteration-limit", "1").Output)!;
        foreach (string member in (string[])["system", "ordering", "nonzeros", "flops"])
            Assert.Equal($"{solved["factor"]![member]}", $"{analysis["factor"]![member]}");
        Assert.Equal([1, 4], analysis["predictions"]!.AsArray().Select(row => (int)row!["ranks"]!));
        Assert.Contains((int)analysis["recommended_ranks"]!, (int[])[1, 4]);
        Assert.Single(analysis["systems"]!.AsArray(), system => (bool)system!["chosen"]!);
        var banded = analysis["orderings"]!.AsArray().Single(ordering => (string?)ordering!["name"] == "rcm")!;
        Assert.True((long)analysis["envelope"]! >= (long)banded["nonzeros"]!);
        Assert.True((int)analysis["dense_window"]! > 1);
    }

    [Theory]
    [InlineData("--flop-rate", "0.01")]
    [InlineData("--latency", "1e6")]
    [InlineData("--bandwidth", "1e-4")]
    public void A_slower_machine_predicts_a_longer_iteration(string option, string rate)
    {
        string model = Generated();
        double Seconds(params string[] rates) =>
            (double)Analyse(model, ["--ranks", "4", .. rates])["predictions"]![0]!["seconds_per_iteration"]!;

        Assert.True(Seconds(option, rate) > 2 * Seconds());
    }

    [Fact]
    public void No_rank_count_is_recommended_when_none_fits()
    {
        var said = Sandbox.Plp("analyse", Generated(), "--memory-limit", "0.01").Expect(0);

        Assert.Contains("Predicted", said.Output);
        Assert.Contains("None of these rank counts fits", said.Output);
    }

    [Fact]
    public void A_model_that_presolve_empties_is_still_analysed()
    {
        var analysis = Analyse(box.Write("m.mps", Samples.Alternatives), "--report", box["r.html"]);

        Assert.Equal(0, (double)analysis["factor"]!["flops"]!);
        Assert.Equal(1, (int)analysis["recommended_ranks"]!);
    }

    private static JsonNode Analyse(string model, params string[] options) =>
        JsonNode.Parse(Sandbox.Plp(["analyse", model, "--json", "-", .. options]).Expect(0).Output)!;

    private string Generated()
    {
        Sandbox.Plp("generate", "qap", "--size", "10", "-o", box["qap.mps"]).Expect(0);
        return box["qap.mps"];
    }
}
