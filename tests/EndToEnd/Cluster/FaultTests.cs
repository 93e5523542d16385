using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Cluster;

public class FaultTests
{
    [Theory]
    [InlineData(Launch.Mpich)]
    [InlineData(Launch.OpenMpi)]
    public void A_bad_file_is_one_message_and_every_rank_exits_with_its_code(Launch launch)
    {
        using var folder = SolveFolder.Quick();
        folder.Files.Write(SolveFolder.Model, Workshop.Mps.Replace("oak 6", "oak six", StringComparison.Ordinal));

        Assert.StartsWith("model.mps:7: error: ", folder.Solve().Under(launch, 3).Run().Expect(3).OnlyError());

        folder.Solve().Under("sh", "-c", "\"$0\" \"$@\"; echo $? >> codes").Under(launch, 3).Succeed();
        Assert.Equal("3\n3\n3\n", folder.Files.Read("codes"));
    }

    [Fact]
    public void An_output_that_cannot_be_written_is_found_before_the_solve()
    {
        using var folder = SolveFolder.Quick();

        var outcome = folder.Solve("--solution", "absent/x.csv", "--checkpoint", SolveFolder.Checkpoint)
            .UnderMpich(2).Run();

        Assert.StartsWith("absent/x.csv: error: ", outcome.Expect(1).OnlyError());
        Assert.False(File.Exists(folder.Files[SolveFolder.Checkpoint]));
    }

    [Theory]
    [InlineData(Launch.Mpich, 0)]
    [InlineData(Launch.Mpich, 2)]
    [InlineData(Launch.OpenMpi, 1)]
    public void A_killed_rank_ends_the_job(Launch launch, int victim)
    {
        using var folder = SolveFolder.Quick();
        using var job = new HeldSolve(folder, launch, 3);

        job.Signal(victim, "KILL");
        var outcome = job.Finish();

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.DoesNotContain("Status", outcome.Output);
        Assert.False(File.Exists(folder.Files[SolveFolder.ResultFile]));
    }

    [Fact]
    public void A_factor_over_the_memory_limit_is_refused_with_a_number_of_ranks_that_run()
    {
        const int LimitMib = 100;
        using var folder = SolveFolder.Of("qap", 16);
        var solve = folder.Solve(
            "--memory-limit", $"{LimitMib}", "--threads", "1", "--iteration-limit", "1", "--symmetry", "off");

        string refusal = solve.Run().Expect((int)FaultKind.Memory).OnlyError();
        int ranks = int.Parse(Regex.Match(refusal, @"(\d+) ranks").Groups[1].Value, provider: null);

        solve.UnderMpich(ranks).Succeed();
        Assert.All(folder.PerRank("peak_bytes"), peak => Assert.InRange(peak, 1, LimitMib << 20));
    }

    [Fact]
    public void Too_little_memory_ends_every_rank()
    {
        using var folder = SolveFolder.Quick();

        var outcome = folder.Solve("--memory-limit", "1").UnderMpich(2).Run().Expect((int)FaultKind.Memory);

        Assert.Contains("not enough memory", outcome.OnlyError());
    }
}
