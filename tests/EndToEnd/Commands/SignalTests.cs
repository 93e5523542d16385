namespace ParallelLp.Tests.EndToEnd.Commands;

/// <summary>Signals outside a solve. <see cref="Cluster.StopTests"/> has those within one.</summary>
public sealed class SignalTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_signal_ends_a_read_that_waits_for_ever()
    {
        new Command("mkfifo", "never.mps").In(folder).Succeed();
        using var running = Start("never.mps", "--json", "r.json");
        running.WaitFor("... reading");

        running.Signal("TERM");

        Assert.Equal("plp: interrupted\n", running.Finish().Expect(130).Error);
        Assert.False(File.Exists(folder["r.json"]));
    }

    [Fact]
    public void A_signal_leaves_no_part_of_a_generated_file()
    {
        using var running = Start("generate", "qap", "--size", "120", "-o", "q.mps.gz");
        running.WaitFor("... writing");

        running.Signal("INT");

        running.Finish().Expect(130);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_signal_ends_a_write_that_waits_for_ever()
    {
        new Command("mkfifo", "never.mps").In(folder).Succeed();
        using var running = Start("generate", "qap", "--size", "3", "-o", "never.mps");
        running.WaitFor("... writing");

        running.Signal("TERM");

        running.Finish().Expect(130);
    }

    private RunningCommand Start(params string[] words) => Plp.Alone(words).HeedingSignals().In(folder).Start();
}
