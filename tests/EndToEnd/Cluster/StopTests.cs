namespace ParallelLp.Tests.EndToEnd.Cluster;

public sealed class StopTests : IDisposable
{
    private const int Interrupted = 130;

    private readonly SolveFolder folder = SolveFolder.Slow();

    public void Dispose() => folder.Dispose();

    private Command Solve(params string[] options) =>
        folder.Solve(["--checkpoint", SolveFolder.Checkpoint, "--threads", "1", .. options]);

    [Theory]
    [InlineData(Launch.Alone, "INT")]
    [InlineData(Launch.Alone, "TERM")]
    [InlineData(Launch.Mpich, "INT")]
    [InlineData(Launch.Mpich, "TERM")]
    public void A_signal_stops_the_solve_and_the_best_point_is_written(Launch launch, string signal)
    {
        // A shell makes its background jobs ignore SIGINT, and these tests may be one.
        using var job = folder.StartUntilCheckpoint(Solve().Under(launch, 2).Under("env", "--default-signal"));

        job.Signal(signal);
        var outcome = job.Finish();

        AssertBestPoint("interrupted");
        if (launch == Launch.Alone)
            outcome.Expect(Interrupted);
    }

    [Theory]
    [InlineData(Launch.Mpich)]
    [InlineData(Launch.OpenMpi)]
    public void A_batch_system_may_signal_every_rank(Launch launch)
    {
        using var job = folder.StartUntilCheckpoint(SolveFolder.Traceable(Solve()).Under(launch, 3));

        foreach (int rank in new[] { 2, 1, 0 })
            RunningCommand.Signal(folder.ProcessOf(rank), "TERM");

        job.Finish().Expect(Interrupted);
        AssertBestPoint("interrupted");
    }

    /// <summary>The solve is frozen after an iteration until its time is up, so no machine is too fast.</summary>
    [Theory]
    [InlineData(Launch.Alone)]
    [InlineData(Launch.Mpich)]
    public void The_time_limit_stops_the_solve_and_the_best_point_is_written(Launch launch)
    {
        const int Seconds = 8;
        var solve = Solve("--time-limit", $"{Seconds}");
        using var job = folder.StartUntilCheckpoint(SolveFolder.Traceable(solve).Under(launch, 2));

        RunningCommand.Signal(folder.ProcessOf(0), "STOP");
        Thread.Sleep(TimeSpan.FromSeconds(Seconds));
        RunningCommand.Signal(folder.ProcessOf(0), "CONT");

        job.Finish().Expect(0);
        AssertBestPoint("time_limit");
    }

    private void AssertBestPoint(string status)
    {
        var result = folder.Result;
        var columns = result.GetProperty("columns");
        Assert.Equal(status, folder.Status);
        Assert.True(double.IsFinite(result.GetProperty("objective").GetDouble()));
        Assert.True(double.IsFinite(result.GetProperty("errors").GetProperty("gap").GetDouble()));
        Assert.Equal(columns.GetProperty("names").GetArrayLength(), columns.GetProperty("value").GetArrayLength());
    }
}
