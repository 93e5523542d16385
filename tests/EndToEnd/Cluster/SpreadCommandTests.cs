using System.Text.Json;
using static ParallelLp.Tests.EndToEnd.Cluster.SolveFolder;

namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary><c>plp verify</c> and <c>plp analyse</c> on a model that stays on the ranks.</summary>
public sealed class SpreadCommandTests : IDisposable
{
    private const string Gathers = "Rank 0 gathers the model";

    private readonly SolveFolder folder = Of("stochastic", 800);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_point_is_verified_where_the_model_lies_and_a_spoilt_one_ends_every_rank()
    {
        folder.Solve("--crossover", "off").Succeed();
        string result = folder.Files.Read(ResultFile);

        string table = Verify().UnderMpich(4).Succeed().Output;

        Assert.DoesNotContain(Gathers, table);
        Assert.Equal(Findings(Verify().Succeed().Output), Findings(table));
        string last = folder.Result.GetProperty("rows").GetProperty("names").EnumerateArray().Last().GetRawText();
        File.WriteAllText(folder.Files[ResultFile], result.Replace(last, "\"other\""));
        Assert.Contains("row 'other' where", Verify().UnderMpich(2).Run().Expect(8).Error);
        File.WriteAllText(folder.Files[ResultFile], result[..(result.Length / 2)]);
        Assert.Contains("cut short", Verify().UnderMpich(2).Run().Expect(3).Error);
    }

    [Fact]
    public void A_vertex_is_gathered_to_be_verified()
    {
        folder.Solve("--crossover", "on").Succeed();

        string output = Verify().UnderMpich(3).Succeed().Output;

        Assert.Contains(Gathers, output);
        Assert.Contains("The values are those of the basis", output);
    }

    [Fact]
    public void An_analysis_gathers_nothing_and_predicts_every_phase()
    {
        string[] words = ["analyse", SolveFolder.Model, "--ranks", "1,16", "--json", ResultFile, "--report", "r.html"];

        string log = Plp.UnderMpich(2, words).In(folder.Files).Succeed().Output;

        Assert.DoesNotContain(Gathers, log);
        Assert.Contains("By phase", folder.Files.Read("r.html"));
        var (one, many) = (folder.Result.GetProperty("predictions")[0], folder.Result.GetProperty("predictions")[1]);
        static double Seconds(JsonElement forecast, string phase) =>
            forecast.GetProperty("seconds").GetProperty(phase).GetDouble();
        Assert.All(
            ["presolve", "analyse", "check", "write"],
            phase => Assert.Equal(10, Seconds(one, phase) / Seconds(many, phase), 1e-6));
        Assert.Equal(Seconds(many, "total"), many.GetProperty("seconds_per_solve").GetDouble());
        Assert.Equal(many.GetProperty("crossover_peak_bytes").GetInt64(), many.GetProperty("peak_bytes").GetInt64());
    }

    /// <summary>What follows any lines of progress.</summary>
    private static string Findings(string output) => output[output.IndexOf("Condition", StringComparison.Ordinal)..];

    private Command Verify() => Plp.Alone("verify", SolveFolder.Model, ResultFile).In(folder.Files);
}
