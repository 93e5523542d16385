using System.Text.Json.Nodes;
using static ParallelLp.Tests.Cli.Sandbox;

namespace ParallelLp.Tests.Cli;

public sealed class CertificateTests : IDisposable
{
    private const string Optimal = """
        Maximize
         x + y + 0.5
        Subject To
         a: 0.3 x + 0.1 y <= 0.3
         b: 0.2 x + 0.3 y <= 0.5
        End
        """;

    /// <summary>In doubles the two sides are the same.</summary>
    private const string Infeasible = """
        Minimize
         x
        Subject To
         a: x - y >= 0.10000000000000000001
         b: x - y <= 0.1
        End
        """;

    /// <summary>In doubles the second row stops the ray.</summary>
    private const string Unbounded = """
        Maximize
         z
        Subject To
         a: x - y <= 1
         b: y - 1.00000000000000000001 x + z <= 0
        End
        """;

    private const string Crossed = "Minimize\n x\nSubject To\n x >= 0\nBounds\n 1.00000000000000000001 <= x <= 1\nEnd";

    private static readonly string Stored =
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Verification", "certificate-1.json"));

    private readonly Sandbox box = new();

    [Theory]
    [InlineData(Optimal, "optimal")]
    [InlineData(Infeasible, "infeasible")]
    [InlineData(Unbounded, "unbounded")]
    [InlineData(Crossed, "infeasible")]
    public void Each_status_is_proved_on_the_decimals_as_written(string model, string status)
    {
        var result = box.Solve(model, "--certificate", box["proof.json"]);
        Assert.Equal((status, true), ((string?)result["status"], (bool)result["exact"]!));
        Assert.Equal([$"Verified: {status}"], Verify(model, box.Read("proof.json")).Expect(0).Lines);
    }

    [Fact]
    public void The_stored_sample_of_format_1_is_what_is_written_and_still_holds()
    {
        Assert.Equal(Stored, box.SolveInto(Optimal, "--certificate", "proof.json"));
        Verify(Optimal, Stored).Expect(0);
    }

    [Theory]
    [InlineData(Optimal, """{"value": ["4/7", "90000000000000000001/70000000000000000000"]}""", "row 'a' is outside")]
    [InlineData(Optimal, """{"value": ["4/7", "8/7"], "objective": "31/14"}""", "row 'a' is not at the bound")]
    [InlineData(Optimal, """{"value": ["-1", "0"]}""", "column 'x' is outside")]
    [InlineData(Optimal, """{"value": ["4/7"]}""", "1 entries")]
    [InlineData(Optimal, """{"dual": ["10/7", "3"]}""", "column 'x' is not at the bound")]
    [InlineData(Optimal, """{"dual": ["-10/7", "-20/7"]}""", "not at the bound")]
    [InlineData(Optimal, """{"dual": null}""", "0 entries")]
    [InlineData(Optimal, """{"objective": "13/7"}""", "objective is not")]
    [InlineData(Optimal, """{"objective": null}""", "no objective")]
    [InlineData(Optimal, """{"value": ["4/0", "9/7"]}""", "neither a whole number")]
    [InlineData(Optimal, """{"value": ["-4/-7", "9/7"]}""", "neither a whole number")]
    [InlineData(Optimal, """{"value": ["1e999999999", "9/7"]}""", "neither a whole number")]
    [InlineData(Optimal, """{"value": [1, 2]}""", "not in quotes")]
    [InlineData(Optimal, """{"format": 2}""", "only format 1")]
    [InlineData(Optimal, """{"status": "unknown"}""", "its status is")]
    [InlineData(Optimal, """{"status": "infeasible", "ray": ["-1", "-1"]}""", "can be met")]
    [InlineData(Optimal, """{"status": "infeasible", "ray": []}""", "0 entries")]
    [InlineData(Optimal, """{"status": "unbounded", "ray": ["1", "0"]}""", "row 'a' stops the ray")]
    [InlineData(Infeasible, """{"ray": ["0", "0"]}""", "can be met")]
    [InlineData(Infeasible, """{"ray": ["1", "0"]}""", "bound that column 'x' does not have")]
    [InlineData(Infeasible, """{"ray": ["-1", "1"]}""", "bound that row 'a' does not have")]
    [InlineData(Unbounded, """{"ray": ["0", "1", "1"]}""", "does not improve")]
    [InlineData(Unbounded, """{"ray": ["1/10000000000000000000", "1", "1"]}""", "row 'b' stops the ray")]
    [InlineData(Unbounded, """{"value": ["0", "2", "0"]}""", "row 'a' is outside")]
    public void A_spoiled_certificate_is_refused(string model, string changes, string cause)
    {
        var certificate = JsonNode.Parse(box.SolveInto(model, "--certificate", "proof.json"))!;
        foreach (var (name, value) in JsonNode.Parse(changes)!.AsObject())
            certificate[name] = value?.DeepClone();
        Assert.Contains(cause, Verify(model, certificate.ToJsonString()).Expect(8).Error);
    }

    [Fact]
    public void Absurdly_long_numbers_are_refused_unread()
    {
        string absurd = Stored.Replace("4/7", $"4/{new string('7', 20_000_000)}");
        Assert.Contains("far longer", Verify(Optimal, absurd).Expect(8).Error);
    }

    [Fact]
    public void Denominators_that_are_absurd_only_together_are_refused()
    {
        var columns = Enumerable.Range(1, 50).ToArray();
        string model = $"Minimize\n x1\nSubject To\n {string.Join(" + ", columns.Select(j => $"x{j}"))} <= 1\nEnd";
        var certificate = JsonNode.Parse(box.SolveInto(model, "--certificate", "proof.json"))!;
        certificate["value"] = new JsonArray([.. columns.Select(j => JsonValue.Create($"1/1{j:D5000}"))]);
        Assert.Contains("common denominator", Verify(model, certificate.ToJsonString()).Expect(8).Error);
    }

    [Fact]
    public void A_certificate_that_is_cut_short_is_a_fault_of_the_file() =>
        Assert.Contains("not a certificate", Verify(Optimal, Stored[..^20]).Expect(3).Error);

    [Fact]
    public void A_limit_gives_the_ordinary_answer_and_no_certificate()
    {
        string[] options = ["--certificate", box["proof.json"], "--iteration-limit", "0", "--presolve", "off"];
        var result = box.Solve(Optimal, options);
        Assert.Equal(("iteration_limit", false), ((string?)result["status"], (bool)result["exact"]!));
        Assert.Contains("not exact", (string?)result["warnings"]![0]);
        Assert.False(File.Exists(box["proof.json"]));
    }

    [Fact]
    public void A_warning_of_the_solve_is_shown_under_quiet()
    {
        string model = box.Write("short.lp", Infeasible.Replace("0.10000000000000000001", "0.100000001"));
        var said = Plp(model, "--quiet").Expect(0);
        Assert.Equal("Status: optimal", said.Lines[0]);
        Assert.StartsWith("plp: warning: taken exactly, the model is infeasible: rows 'a', 'b'", said.Error);
    }

    public void Dispose() => box.Dispose();

    private Said Verify(string model, string certificate) =>
        Plp("verify", box.Write("model.lp", model), box.Write("claimed.json", certificate));
}
