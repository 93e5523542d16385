using System.Text.Json.Nodes;

namespace ParallelLp.Tests.EndToEnd.Commands;

public sealed class SignalTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_leaves_the_best_point_and_exit_code_130(string signal)
    {
        Plp.Alone("generate", "qap", "--size", "14", "-o", "q.mps").In(folder).Succeed();
        using var running = Heeding(Plp.Alone("q.mps", "--threads", "1", "--json", "r.json")).Start();
        running.WaitUntil(() => running.Output.Contains("\n   1 ", StringComparison.Ordinal));

        running.Signal(signal);

        Assert.Contains("Status: interrupted\n", running.Finish().Expect(130).Output);
        var result = JsonNode.Parse(folder.Read("r.json"))!;
        Assert.Equal("interrupted", (string?)result["status"]);
        Assert.Equal((int)result["model"]!["columns"]!, result["columns"]!["value"]!.AsArray().Count);
    }

    [Fact]
    public void A_signal_ends_a_read_that_waits_for_ever()
    {
        new Command("mkfifo", "never.mps").In(folder).Succeed();
        using var running = Heeding(Plp.Alone("never.mps", "--json", "r.json")).Start();
        running.WaitUntil(() => running.Output.Contains("... reading", StringComparison.Ordinal));

        running.Signal("TERM");

        Assert.Equal("plp: interrupted\n", running.Finish().Expect(130).Error);
        Assert.False(File.Exists(folder["r.json"]));
    }

    [Fact]
    public void A_signal_leaves_no_part_of_a_generated_file()
    {
        using var running = Heeding(Plp.Alone("generate", "qap", "--size", "120", "-o", "q.mps.gz")).Start();
        running.WaitUntil(() => running.Output.Contains("... writing", StringComparison.Ordinal));

        running.Signal("INT");

        running.Finish().Expect(130);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    /// <summary>
    /// A test run that was started in the background ignores SIGINT, and its children would inherit that.
    /// </summary>
    private Command Heeding(Command command) => command.Under("env", "--default-signal=INT").In(folder);
}
