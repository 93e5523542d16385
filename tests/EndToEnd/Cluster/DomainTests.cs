using static ParallelLp.Tests.EndToEnd.Cluster.SolveFolder;

namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary>A model that is large enough to be read on all ranks, cut into domains, and left there.</summary>
public sealed class DomainTests(DomainTests.Solved solved) : IClassFixture<DomainTests.Solved>
{
    private const string Gathers = "Rank 0 gathers the model";

    private static readonly string[] Interior = ["--crossover", "off", "--threads", "1"];

    private readonly SolveFolder folder = solved.Folder;

    [Fact]
    public void No_rank_gathers_it_for_an_interior_point_and_its_files_are_those_of_one_rank()
    {
        string[] words =
            [SolveFolder.Model, "--json", ResultFile, "--solution", "x.csv", "--report", "x.html", .. Interior];

        var log = Plp.UnderOpenMpi(3, words).In(folder.Files).Succeed().Output;

        Assert.Matches(@"The model falls into \d\d domains", log);
        Assert.DoesNotContain(Gathers, log);
        Assert.Equal(solved.Answer, AnswerIn(folder.Result));
        Assert.Equal(folder.Files.Read("alone.csv"), folder.Files.Read("x.csv"));
        Assert.Contains("The primal and dual objectives agree", folder.Files.Read("x.html"));
        Plp.Alone("verify", SolveFolder.Model, ResultFile).In(folder.Files).Succeed();
    }

    [Fact]
    public void It_is_gathered_for_a_basis_and_the_log_says_so()
    {
        var log = Plp.UnderMpich(2, SolveFolder.Model, "--json", ResultFile).In(folder.Files).Succeed();

        Assert.Contains(Gathers, log.Output);
        Assert.Contains("basic", folder.Result.GetProperty("basis").GetRawText());
        Plp.Alone("verify", SolveFolder.Model, ResultFile).In(folder.Files).Succeed();
    }

    [Fact]
    public void A_killed_solve_resumes_on_other_ranks_to_the_same_bits()
    {
        using (var job = new HeldSolve(folder, Launch.Mpich, 2, Interior))
        {
            job.Signal(1, "KILL");
            Assert.NotEqual(0, job.Finish().ExitCode);
        }

        string[] words = [SolveFolder.Model, "--resume", Checkpoint, "--json", ResultFile, .. Interior];
        var log = Plp.UnderMpich(3, words).In(folder.Files).Succeed().Output;

        Assert.Contains("Resumed after iteration", log);
        Assert.DoesNotContain(Gathers, log);
        Assert.Equal(solved.Answer, AnswerIn(folder.Result));
    }

    [Fact]
    public void A_checkpoint_with_a_best_point_resumes_without_gathering()
    {
        // No run can meet this tolerance, so the second begins with the best point of the first in hand.
        string[] words =
            [SolveFolder.Model, "--json", ResultFile, "--tolerance", "1e-20", "--iteration-limit", "60", .. Interior];
        string unbroken = folder.AnswerOf(Plp.Alone([.. words, "--checkpoint", "best"]).In(folder.Files));

        var log = Plp.UnderMpich(2, [.. words, "--resume", "best"]).In(folder.Files).Succeed().Output;

        Assert.Contains("homogeneous", log);
        Assert.DoesNotContain(Gathers, log);
        Assert.Equal(unbroken, AnswerIn(folder.Result));
    }

    [Fact]
    public void A_limit_leaves_the_best_point_whole_in_the_result()
    {
        folder.Solve(["--iteration-limit", "2", .. Interior]).UnderMpich(2).Succeed();

        var columns = folder.Result.GetProperty("columns");
        Assert.Equal("iteration_limit", folder.Status);
        Assert.Equal(columns.GetProperty("names").GetArrayLength(), columns.GetProperty("value").GetArrayLength());
    }

    [Fact]
    public void A_part_that_would_pass_the_memory_limit_ends_every_rank()
    {
        var outcome = folder.Solve(["--memory-limit", "70", .. Interior]).UnderMpich(2).Run();

        Assert.Contains("not enough memory", outcome.Expect((int)FaultKind.Memory).OnlyError());
    }

    [Fact]
    public void The_memory_limit_holds_before_the_analysis_too()
    {
        var outcome = folder.Solve(["--memory-limit", "50", .. Interior]).Run();

        Assert.Contains("within the limit of 50 MiB", outcome.Expect((int)FaultKind.Memory).OnlyError());
    }

    [NamespaceFact]
    public void Two_hosts_give_the_same_bits_over_tcp() => Assert.Equal(
        solved.Answer, folder.AnswerOf(folder.Solve(Interior).Under(Repository.PathOf("cluster/two-hosts"), "1")));

    public sealed class Solved : IDisposable
    {
        public Solved() => Answer = Folder.AnswerOf(Folder.Solve(["--solution", "alone.csv", .. Interior]));

        public string Answer { get; }

        internal SolveFolder Folder { get; } = Of("stochastic", 800);

        public void Dispose() => Folder.Dispose();
    }
}
