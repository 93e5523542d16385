using System.Text.Json.Nodes;

namespace ParallelLp.Tests.Cli.Verification;

public sealed class VerifyTests : IDisposable
{
    /// <summary>
    /// The bakery's optimum in format 1. Every later version must accept this file, so it never changes.
    /// </summary>
    internal static readonly string Sample =
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Verification", "format-1.json"));

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Format_1_is_always_accepted() =>
        Assert.Equal("Verified: optimal", Verify(Samples.Bakery, Sample).Expect(0).Lines[^1]);

    [Theory]
    [InlineData(Samples.Bakery, "optimal")]
    [InlineData(Samples.Infeasible, "infeasible")]
    [InlineData(Samples.Unbounded, "unbounded")]
    public void What_the_solver_writes_holds(string model, string status) =>
        Assert.Equal($"Verified: {status}", Verify(model, box.Solve(model).ToJsonString()).Expect(0).Lines[^1]);

    [Theory]
    [InlineData("[2.0, 6.0]", "[2.0, 6.001]", "Rows and bounds")]
    [InlineData("[2.0, 6.0]", "[1e308, -1e308]", "Rows and bounds")]
    [InlineData("[2.0, 6.0]", "[2.0, 5.0]", "objectives agree")]
    [InlineData("[2.0, 6.0]", "[2.0]", "has 1 entries")]
    [InlineData("[2.0, 6.0]", "[2.0, 1e999]", "not finite")]
    [InlineData("[2.0, 6.0]", "null", "no columns.value")]
    [InlineData("[0.0, -1.5, -1.0]", "[0.0, 1.5, 1.0]", "Duals")]
    [InlineData("[0.0, 0.0]", "[0.0, 0.5]", "Duals")]
    [InlineData("[2.0, 12.0, 18.0]", "[3.0, 12.0, 18.0]", "activities")]
    [InlineData("-36.0", "-37.0", "objective is that of")]
    [InlineData("-36.0", "null", "no objective")]
    [InlineData("\"bread\", \"cake\"", "\"cake\", \"bread\"", "column 'cake' where")]
    [InlineData("\"optimal\"", "\"infeasible\"", "no ray")]
    [InlineData("\"optimal\"", "\"unbounded\"", "no ray")]
    [InlineData("\"optimal\"", "\"splendid\"", "not a status")]
    public void A_spoilt_result_does_not_hold(string good, string bad, string reason) =>
        Assert.Contains(reason, Verify(Samples.Bakery, Sample.Replace(good, bad)).Expect(8).Error);

    [Theory]
    [InlineData("infeasible", "[0, 0, 0]")]
    [InlineData("infeasible", "[-1, -1, -1]")]
    [InlineData("infeasible", "[1, 1, 1]")]
    [InlineData("unbounded", "[0, 0]")]
    [InlineData("unbounded", "[1, 1]")]
    public void A_forged_ray_proves_nothing_at_any_tolerance(string status, string ray)
    {
        string forged = Sample.Replace("optimal", status).Replace("\"ray\": null", $"\"ray\": {ray}");

        Verify(Samples.Bakery, forged, "--tolerance", "0.5").Expect(8);
    }

    [Theory]
    [InlineData("[2,6]", "[2.000001,6]", "values are those of the basis")]
    [InlineData("-1.5,-1]", "-1.5,-1.0000002]", "duals are those of the basis")]
    [InlineData("[\"basic\",\"upper\",\"upper\"]", "[\"upper\",\"basic\",\"upper\"]", "values are those of the basis")]
    [InlineData("[\"basic\",\"upper\",\"upper\"]", "[\"basic\",\"basic\",\"upper\"]", "4 basic entries")]
    [InlineData("\"upper\"]", "\"lower\"]", "row 'oven' cannot have the status")]
    [InlineData("\"upper\"]", "\"zero\"]", "row 'oven' cannot have the status")]
    [InlineData("\"upper\"]", "null]", "row 'oven' cannot have the status")]
    [InlineData("[\"basic\",\"basic\"]", "[\"basic\"]", "basis.columns has 1 entries")]
    [InlineData("\"basic\"],\"rows\":[\"basic\",\"upper\"", "\"lower\"],\"rows\":[\"basic\",\"basic\"",
        "'cake' is \"lower\"")]
    public void A_basis_is_held_to_the_absolute_claim_at_any_tolerance(string good, string bad, string reason)
    {
        string spoilt = box.Solve(Samples.Bakery).ToJsonString().Replace(good, bad);

        Assert.Contains(reason, Verify(Samples.Bakery, spoilt, "--tolerance", "1e-3").Expect(8).Error);
    }

    /// <summary>The row is missed by 1, which is little beside its terms of 1e9. The optimum is 1, and not 0.</summary>
    [Fact]
    public void Large_terms_do_not_hide_the_violation_of_an_interior_point()
    {
        const string Model = "NAME gap\nROWS\n N cost\n G gap\nCOLUMNS\n x cost 1 gap 1\n y cost -1 gap -1\n"
            + "RHS\n rhs gap 1\nENDATA\n";
        const string Result = """
            {"format": 1, "status": "optimal", "objective": 0,
             "columns": {"names": ["x", "y"], "value": [1e9, 1e9], "reduced_cost": [0, 0]},
             "rows": {"names": ["gap"], "activity": [0], "dual": [1]}}
            """;

        Assert.Matches(
            "Rows and bounds are met .* yes(?s:.*)Violations are small .* NO", Verify(Model, Result).Expect(8).Output);
    }

    [Fact]
    public void A_conflict_is_checked_whichever_ray_comes_with_it()
    {
        const string Model = "NAME two\nROWS\n N cost\n G a\n L b\n G c\nCOLUMNS\n x a 1 b 1\n x c 2\n"
            + "RHS\n rhs a 2 b 1\n rhs c 6\nENDATA\n";
        Said With(string rows) => Verify(Model, $$$"""
            {"format": 1, "status": "infeasible", "ray": [1, -1, 0], "conflict": {"rows": {{{rows}}}, "columns": []}}
            """);

        With("""[[0, "lower"], [1, "upper"]]""").Expect(0);
        With("""[[1, "upper"], [2, "lower"]]""").Expect(0);
        Assert.Contains("The conflict cannot hold", With("""[[0, "lower"], [2, "lower"]]""").Expect(8).Error);
        Assert.Contains("The conflict cannot hold", With("""[[0, "upper"], [1, "upper"]]""").Expect(8).Error);
        Assert.Contains("no index and side", With("""[[3, "lower"]]""").Expect(8).Error);
        Assert.Contains("no index and side", With("""[[0, 1]]""").Expect(8).Error);
    }

    [Fact]
    public void A_conflict_too_slight_for_a_ray_is_checked_exactly()
    {
        const string Model = "NAME slight\nROWS\n N cost\n G a\n L b\n L c\nCOLUMNS\n x a 1 b 1\n x c 1\n"
            + "RHS\n rhs a 1.00000000000001 b 1\n rhs c 0.5\nENDATA\n";
        const string Result = """
            {"format": 1, "status": "infeasible", "ray": [1, 0, -1],
             "conflict": {"rows": [[0, "lower"], [1, "upper"]], "columns": []}}
            """;

        Verify(Model, Result).Expect(0);
        Verify(Model.Replace("1.00000000000001", "1"), Result).Expect(8);
    }

    [Fact]
    public void The_tolerance_comes_from_the_user_and_not_from_the_file()
    {
        var rough = JsonNode.Parse(Sample.Replace("[2.0, 6.0]", "[2.0, 6.001]"))!;
        rough["tolerance"] = 1e-4;

        Assert.Contains("--tolerance 1e-4", Verify(Samples.Bakery, rough.ToJsonString()).Expect(8).Error);
        Verify(Samples.Bakery, rough.ToJsonString(), "--tolerance", "1e-4").Expect(0);
    }

    [Fact]
    public void The_sense_comes_from_the_user_and_not_from_the_file()
    {
        string result = box.Solve(Samples.Alternatives, "--sense", "max").ToJsonString();

        Assert.Contains("--sense max", Verify(Samples.Alternatives, result).Expect(8).Error);
        Verify(Samples.Alternatives, result, "--sense", "max").Expect(0);
    }

    [Fact]
    public void A_point_that_was_cut_short_does_not_hold() => Verify(
        Samples.Bakery,
        box.Solve(Samples.Bakery, "--presolve", "off", "--iteration-limit", "1").ToJsonString()).Expect(8);

    [Fact]
    public void Crossed_bounds_need_no_ray()
    {
        string model = Samples.Bakery.Replace("ENDATA", "BOUNDS\n LO b cake 3\n UP b cake 2\nENDATA");

        Assert.Contains("cake", Verify(model, """{"format": 1, "status": "infeasible"}""").Expect(0).Output);
    }

    [Theory]
    [InlineData("", "r.json:1: error")]
    [InlineData("null", "no \"format\"")]
    [InlineData("{\"format\": 2}", "format 2 is unknown")]
    [InlineData("{\"format\": 1,\n\"ray\": [NaN]}", "r.json:2: error")]
    [InlineData("{\"format\": 1, \"status\": \"optimal\", \"status\": \"infeasible\"}", "not a result")]
    public void A_file_that_is_not_a_result_is_an_input_fault(string text, string message) =>
        Assert.Contains(message, Verify(Samples.Bakery, text).Expect(3).Error);

    private Said Verify(string model, string result, params string[] options) =>
        Sandbox.Plp(["verify", box.Write("m.mps", model), box.Write("r.json", result), .. options]);
}
