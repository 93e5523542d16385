using System.Text.RegularExpressions;
using ParallelLp.Driver.Verification;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Tests.Cli.Verification;

/// <summary>A result that is streamed into a model's slices gets the verdict of one that is read whole.</summary>
public sealed class SpreadVerifyTests(LargeModel model) : IClassFixture<LargeModel>
{
    [Fact]
    public void What_the_solver_writes_holds() =>
        Assert.Equal("Verified: optimal", Verify(model.Result).Expect(0).Lines[^1]);

    [Theory]
    [InlineData("value", "1e6,", "Rows and bounds")]
    [InlineData("value", "", "columns.value has")]
    [InlineData("dual", "1e999,", "not finite")]
    [InlineData("reduced_cost", "-5,", "Duals")]
    [InlineData("activity", "1e6,", "activities")]
    [InlineData("activity", "0, 0,", "rows.activity has")]
    [InlineData("names", "null,", "column '' where")]
    public void A_spoilt_entry_is_refused_in_the_same_words(string array, string entry, string reason) =>
        Assert.Contains(reason, Refusal(WithEntry(array, entry)));

    [Fact]
    public void The_objective_is_checked() => Assert.Contains(
        "objective is that of", Refusal(Regex.Replace(model.Result, "\"objective\": .*", "\"objective\": 1,")));

    [Fact]
    public void The_sense_comes_from_the_user() =>
        Assert.Contains("--sense min", Verify(model.Result, "--sense", "max").Expect(8).Error);

    [Fact]
    public void A_wrong_name_survives_the_gathering_for_a_ray() => Assert.Contains(
        "column 'other' where", Refusal(WithEntry("names", "\"other\",").Replace("\"optimal\"", "\"infeasible\"")));

    [Fact]
    public void An_entry_of_the_wrong_type_is_named_with_its_place()
    {
        var said = Verify(WithEntry("value", "\"one\",")).Expect(3);

        var fault = Assert.Throws<SolverException>(() => Claim.Read(model.Box["r.json"]));
        Assert.Contains("value[20000]", fault.Cause);
        Assert.Contains($"r.json:{fault.Line}: error: {fault.Cause}", said.Error);
    }

    /// <summary>The result with some text for entry 20,000 of an array, which lies past the first slice.</summary>
    private string WithEntry(string array, string text)
    {
        string[] lines = model.Result.Split('\n');
        lines[Array.IndexOf(lines, $"  \"{array}\": [") + 20_001] = text;
        return string.Join('\n', lines);
    }

    private string Refusal(string result)
    {
        string error = Verify(result).Expect(8).Error;
        string expected;
        try
        {
            var check = new ClaimCheck(model.Whole, Claim.Read(model.Box["r.json"]), 1e-8);
            var failed = check.Measure().First(finding => !finding.Holds);
            expected = $"\"{failed.Condition}\" is out by {Units.Error(failed.Error)}";
        }
        catch (InvalidDataException misfit)
        {
            expected = misfit.Message;
        }
        Assert.EndsWith($"the result does not hold: {expected}\n", error);
        return error;
    }

    private Said Verify(string result, params string[] options) =>
        Sandbox.Plp(["verify", model.Path, model.Box.Write("r.json", result), .. options]);
}
