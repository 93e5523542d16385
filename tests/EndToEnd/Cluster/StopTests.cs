namespace ParallelLp.Tests.EndToEnd.Cluster;

public sealed class StopTests : IDisposable
{
    private const int Interrupted = 130;

    private readonly SolveFolder folder = SolveFolder.Quick();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Launch.Alone, "INT")]
    [InlineData(Launch.Alone, "TERM")]
    [InlineData(Launch.Mpich, "INT")]
    [InlineData(Launch.Mpich, "TERM")]
    public void A_signal_stops_the_solve_and_the_best_point_is_written(Launch launch, string signal)
    {
        using var job = new HeldSolve(folder, launch, 2);

        job.Signal(signal);
        var outcome = job.Finish();

        AssertBestPoint("interrupted", outcome);
        if (launch == Launch.Alone)
            outcome.Expect(Interrupted);
    }

    [Theory]
    [InlineData(Launch.Mpich)]
    [InlineData(Launch.OpenMpi)]
    public void A_batch_system_may_signal_every_rank(Launch launch)
    {
        using var job = new HeldSolve(folder, launch, 3);

        foreach (int rank in new[] { 2, 1, 0 })
            job.Signal(rank, "TERM");

        AssertBestPoint("interrupted", job.Finish().Expect(Interrupted));
    }

    /// <summary>A machine that is too slow to iterate within the limit gets a longer one.</summary>
    [Theory]
    [InlineData(Launch.Alone)]
    [InlineData(Launch.Mpich)]
    public void The_time_limit_stops_the_solve_and_the_best_point_is_written(Launch launch)
    {
        for (int seconds = 1; ; seconds *= 2)
        {
            using var job = new HeldSolve(folder, launch, 2, "--time-limit", $"{seconds}");
            bool iterated = job.Reached();
            if (iterated)
                Thread.Sleep(TimeSpan.FromSeconds(seconds));

            var outcome = job.Finish().Expect(0);

            Assert.Equal("time_limit", folder.Status);
            if (iterated)
            {
                AssertBestPoint("time_limit", outcome);
                return;
            }
            Assert.True(folder.Result.GetProperty("seconds").GetProperty("total").GetDouble() > 0.9 * seconds);
        }
    }

    private void AssertBestPoint(string status, Outcome outcome)
    {
        var result = folder.Result;
        var values = result.GetProperty("columns").GetProperty("value");
        Assert.Equal(status, folder.Status);
        Assert.Contains($"Status: {status}\n", outcome.Output);
        Assert.True(double.IsFinite(result.GetProperty("objective").GetDouble()));
        Assert.True(double.IsFinite(result.GetProperty("errors").GetProperty("gap").GetDouble()));
        Assert.Equal(result.GetProperty("model").GetProperty("columns").GetInt32(), values.GetArrayLength());
    }
}
