using System.Text.Json.Nodes;
using ParallelLp.Tests.Cli;

namespace ParallelLp.Tests.EndToEnd.Commands;

/// <summary>No link, full disk, limit or stalled pipe costs the user a file, a result or an explanation.</summary>
public sealed class LostWorkTests : IDisposable
{
    private readonly TempFolder folder = new();

    public LostWorkTests() => folder.Write("real/m.mps", Samples.Bakery);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ln -s real link; plp real/m.mps --json link/m.mps")]
    [InlineData("ln -s real link; plp convert link/m.mps real/m.mps")]
    [InlineData("ln -s real/m.mps a; ln -s a b; plp real/m.mps --solution b")]
    [InlineData("mkdir real/sub; ln -s real/sub link; ln -s ../m.mps link/up; plp real/m.mps --report link/up")]
    [InlineData("ln real/m.mps hard; plp real/m.mps --checkpoint hard")]
    [InlineData("plp - --json real/m.mps < real/m.mps")]
    [InlineData("plp real/m.mps --json - >> real/m.mps")]
    public void The_model_is_not_replaced_under_another_name(string script)
    {
        Assert.Contains("it is the model that is read", Shell(script).Run().Expect(1).Error);
        Assert.Equal(Samples.Bakery, folder.Read("real/m.mps"));
    }

    [Theory]
    [InlineData("ln -s real link; plp real/m.mps --json real/out --solution link/out", "two options name it")]
    [InlineData("plp real/m.mps --basis-in b --json b", "the basis that is read")]
    [InlineData("plp real/m.mps --start r --solution r", "the result that is read")]
    public void Only_a_file_of_its_own_kind_replaces_an_input(string script, string refusal)
    {
        Shell("plp real/m.mps --basis-out b --json r; plp real/m.mps --basis-in b --basis-out b").Succeed();
        Shell("plp real/m.mps --start r --json r").Succeed();

        Assert.Contains(refusal, Shell(script).Run().Expect(1).Error);
    }

    [Fact]
    public void A_path_that_goes_up_from_a_link_leads_where_the_shell_says()
    {
        folder.Write("r.json", "another file");

        Shell("mkdir real/sub; ln -s real/sub link; plp link/../m.mps --json link/../r.json").Succeed();

        Assert.Contains("optimal", folder.Read("real/r.json"));
        Assert.Equal("another file", folder.Read("r.json"));
    }

    [Fact]
    public void A_pipe_is_refused_as_a_checkpoint_without_waiting_for_it() =>
        Assert.Contains("a pipe", Shell("mkfifo pipe; plp real/m.mps --resume pipe").Run().Expect(3).Error);

    [Fact]
    public void Every_file_that_can_be_written_is_written()
    {
        var outcome = Shell("plp real/m.mps --json /dev/full --solution o.csv --basis-out /dev/full --report o.html")
            .Run().Expect(1);

        Assert.Contains("Status: optimal", outcome.Output);
        Assert.Equal(2, outcome.Error.Split('\n').Count(line => line.StartsWith("/dev/full: error:", default)));
        Assert.NotEmpty(folder.Read("o.csv"));
        Assert.Contains("</html>", folder.Read("o.html"));
    }

    [Fact]
    public void A_file_beyond_the_limit_on_size_is_reported_and_leaves_nothing_behind()
    {
        var outcome = Shell("ulimit -f 4; plp real/m.mps --report o.html --solution o.csv").Run().Expect(1);

        Assert.Contains("Status: optimal", outcome.Output);
        Assert.Matches("^o.html: error: .*ulimit -f", outcome.Error);
        Assert.Equal([folder["o.csv"]], Directory.GetFiles(folder.Root));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_checkpoint_that_fails_midway_costs_neither_the_point_nor_the_status(int ranks)
    {
        Shell("plp generate grid --size 14 -o grid.mps; plp grid.mps --json whole.json").Succeed();
        var solve = Plp.Alone("grid.mps", "--checkpoint", "/dev/full", "--json", "r.json", "--threads", "1").In(folder);

        var outcome = (ranks > 1 ? solve.UnderMpich(ranks) : solve).Run().Expect(1);

        Assert.Contains("Status: optimal", outcome.Output);
        Assert.Contains("/dev/full: error: cannot be written: no space", outcome.Error);
        Assert.True(JsonNode.DeepEquals(ColumnsIn("whole.json"), ColumnsIn("r.json")));

        JsonNode? ColumnsIn(string file) => JsonNode.Parse(folder.Read(file))!["columns"];
    }

    [Theory]
    [InlineData(250_000)]
    [InlineData(400_000)]
    [InlineData(550_000)]
    [InlineData(716_800)]
    public void Running_out_of_address_space_is_explained(int kibibytes)
    {
        var outcome = Shell($"plp generate staircase --size 3000000 -o - | (ulimit -v {kibibytes}; plp -)").Run();

        Assert.Contains("out of memory; ulimit -v", outcome.Expect((int)FaultKind.Memory).Error);
    }

    [Theory]
    [InlineData("plp - <> pipe")]
    [InlineData("plp pipe")]
    [InlineData("plp real/m.mps --basis-in pipe")]
    [InlineData("plp real/m.mps --start pipe")]
    public void The_time_limit_holds_while_a_pipe_stalls(string command)
    {
        Shell($"mkfifo pipe; {command} --time-limit 0 --json r.json").Succeed();

        Assert.Equal("time_limit", (string?)JsonNode.Parse(folder.Read("r.json"))!["status"]);
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("min x\nst\n", "x>0\n")]
    [InlineData("ROWS\n N c\n L r\nCOLUMNS\n", " x r 1\n y r 1\n")]
    public void A_small_file_of_endless_short_lines_is_refused_in_little_memory(string start, string filler)
    {
        folder.Write("start", start);
        folder.Write("block", string.Concat(Enumerable.Repeat(filler, 800_000 / filler.Length)));
        Shell("bzip2 start block; yes block.bz2 | head -2000 | xargs cat start.bz2 > endless").Succeed();

        var outcome = Shell("ulimit -v 2000000; plp endless --threads 1").Run();

        Assert.Contains("expands to more than the limit", outcome.Expect((int)FaultKind.Input).Error);
    }

    private Command Shell(string script) =>
        new Command("bash", "-ec", $"plp() {{ \"$0\" \"$@\"; }}; {script}", Plp.Executable).In(folder);
}
