using System.Xml.Linq;

namespace ParallelLp.Tests.EndToEnd.Cluster;

public sealed class ScalingStudyTests : IDisposable
{
    private const string OddName = "<a&b>.mps";

    private readonly SolveFolder folder = SolveFolder.Quick();

    public ScalingStudyTests() => File.Move(folder.Files[SolveFolder.Model], folder.Files[OddName]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_study_carries_on_where_it_stopped()
    {
        Study("1x1").Succeed();
        string first = Table()[0]["total_seconds"];

        var outcome = Study("1x1,2x1").Succeed();

        Assert.StartsWith($"{OddName} on 2x1: optimal", Assert.Single(outcome.Output.Trim().Split('\n')));
        var rows = Table();
        Assert.Equal(["1", "2"], rows.Select(row => row["ranks"]));
        Assert.Equal(first, rows[0]["total_seconds"]);
        Assert.Equal(rows[0]["objective"], rows[1]["objective"]);
        double speedUp = Number(rows[0]["total_seconds"]) / Number(rows[1]["total_seconds"]);
        Assert.Equal(speedUp, Number(rows[1]["speed_up"]), 1e-3);
        Assert.Equal(speedUp / 2, Number(rows[1]["efficiency"]), 1e-3);
        Assert.InRange(Number(rows[1]["balance"]), 0.5, 1);
        Assert.True(Number(rows[1]["sent_bytes"]) > 0);
        Assert.True(Number(rows[1]["wall_seconds"]) > Number(rows[1]["total_seconds"]));
        var plot = XElement.Load(folder.Files["scaling/scaling.svg"]);
        Assert.Contains($"Seconds by phase: {OddName}", plot.Value);
    }

    [Fact]
    public void Runs_with_other_options_are_not_mixed_in()
    {
        Study("1x1").Succeed();

        Assert.Contains("other options", Study("2x1", "--", "--presolve", "off").Run().Expect(1).Error);
        Assert.Single(Table());
    }

    [Fact]
    public void Replayed_points_are_kept_apart_and_marked()
    {
        Study("1x1", "--replay", "1,2").Succeed();

        Assert.Single(Table());
        var replayed = File.ReadAllLines(folder.Files["scaling/replayed.csv"]).Select(line => line.Split(',')).ToList();
        Assert.Equal(["ranks", "1", "2"], replayed.Select(cells => cells[1]));
        Assert.Equal(Number(replayed[1][2]) / Number(replayed[2][2]), Number(replayed[2][3]), 1e-3);
        Assert.Equal(Number(replayed[1][4]) / Number(replayed[2][4]), Number(replayed[2][5]), 1e-3);
        var whole = replayed[0].Zip(replayed[2]).ToDictionary();
        double[] phases = Array.ConvertAll(
            ["read", "presolve", "analyse", "iterate", "check", "write"], phase => Number(whole[$"{phase}_seconds"]));
        Assert.All(phases, seconds => Assert.True(seconds > 0));
        Assert.Equal(Number(whole["replayed_solve_seconds"]), phases.Sum() + Number(whole["cut_seconds"]), 1e-9);
        string plot = XElement.Load(folder.Files["scaling/scaling.svg"]).Value;
        Assert.Contains("Replayed, not measured", plot);
        Assert.Contains($"Replayed seconds by phase: {OddName}", plot);
    }

    private static double Number(string cell) => double.Parse(cell, provider: null);

    private Command Study(string layouts, params string[] more) => new Command(
        Repository.PathOf("cluster/scaling-study"),
        [OddName, "--plp", Plp.Executable, "--layouts", layouts, .. more]).In(folder.Files);

    private List<Dictionary<string, string>> Table()
    {
        var lines = File.ReadLines(folder.Files["scaling/scaling.csv"]).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
