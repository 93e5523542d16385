using System.Text.Json;

namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary>
/// Runs the job templates with stand-ins for the batch systems' commands. The solve is real, but its first allocation
/// "runs out of time" after three iterations.
/// </summary>
public sealed class JobTemplateTests : IDisposable
{
    /// <summary>MPICH would take its hosts from the batch system's variables, so it is kept on this machine.</summary>
    private const string Mpiexec = """
        unset PBS_NODEFILE PBS_JOBID SLURM_JOB_ID
        case "$*" in
        *--resume*) exec mpiexec.mpich -launcher fork -n 3 "$@" ;;
        esac
        mpiexec.mpich -launcher fork -n 2 "$@" --iteration-limit 3 || exit
        sed -i s/iteration_limit/time_limit/ *.json
        """;

    private readonly SolveFolder folder = SolveFolder.Quick();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_Slurm_job_requeues_itself_and_resumes()
    {
        StandIn("srun", $"shift 3\n{Mpiexec}");
        StandIn("squeue", "date -d '1 hour' +%FT%T");
        StandIn("scontrol", "echo \"$@\" >> requests");
        var job = Template("solve.slurm", SolveFolder.Model).With("SLURM_JOB_ID", "42");

        job.Succeed();
        Assert.Equal("requeue 42\n", folder.Files.Read("requests"));

        AssertResumesAndEnds(job);
    }

    [Fact]
    public void A_task_of_a_job_array_asks_about_itself_and_requeues_only_itself()
    {
        StandIn("srun", $"shift 3\n{Mpiexec}");
        StandIn("squeue", "echo \"$2 $3\" >> requests; date -d '1 hour' +%FT%T");
        StandIn("scontrol", "echo \"$@\" >> requests");

        Template("solve.slurm", SolveFolder.Model).With("SLURM_JOB_ID", "42").With("SLURM_ARRAY_JOB_ID", "42")
            .With("SLURM_ARRAY_TASK_ID", "3").Succeed();

        Assert.Equal("--job 42_3\nrequeue 42_3\n", folder.Files.Read("requests"));
    }

    [Fact]
    public void A_Pbs_job_submits_itself_again_and_resumes()
    {
        StandIn("mpiexec", $"shift 2\n{Mpiexec}");
        StandIn("qsub", "echo \"$FIRST_JOB $MODEL\" >> requests");
        var job = Template("solve.pbs").With("MODEL", SolveFolder.Model).With("PBS_O_WORKDIR", folder.Files.Root)
            .With("PBS_NODEFILE", folder.Files.Write("nodes", "localhost\nlocalhost\n"));

        job.With("PBS_JOBID", "42.server").Succeed();
        Assert.Equal("42 model.mps\n", folder.Files.Read("requests"));

        AssertResumesAndEnds(job.With("PBS_JOBID", "43.server").With("FIRST_JOB", "42"));
    }

    [Theory]
    [InlineData("--json mine.json", "plp-42.checkpoint")]
    [InlineData("--json=mine.json --checkpoint mine.state", "mine.state")]
    public void A_Slurm_job_follows_the_files_that_the_user_names(string options, string checkpoint)
    {
        StandIn("srun", $"shift 3\n{Mpiexec}");
        StandIn("squeue", "date -d '1 hour' +%FT%T");
        StandIn("scontrol", "echo \"$@\" >> requests");
        var job = Template("solve.slurm", [SolveFolder.Model, .. options.Split(' ')]).With("SLURM_JOB_ID", "42");

        job.Succeed();
        Assert.True(File.Exists(folder.Files[checkpoint]));
        Assert.Contains("Resumed after iteration 3", job.Succeed().Output);

        Assert.Contains("optimal", folder.Files.Read("mine.json"));
        Assert.Equal("requeue 42\n", folder.Files.Read("requests"));
        Assert.Equal(checkpoint == "mine.state", File.Exists(folder.Files[checkpoint]));
    }

    [Theory]
    [InlineData("solve.slurm", "infeasible", 0, false)]
    [InlineData("solve.slurm", "iteration_limit", 0, true)]
    [InlineData("solve.slurm", "time_limit", 1, true)]
    [InlineData("solve.slurm", "", 1, true)]
    [InlineData("solve.pbs", "unknown", 0, true)]
    [InlineData("solve.pbs", "", 1, true)]
    public void Only_a_settled_model_loses_its_checkpoint(string template, string status, int exitCode, bool kept)
    {
        string solve = status == "" ? "" : $$"""echo '{"status": "{{status}}"}' > plp-42.json""";
        StandIn("srun", solve);
        StandIn("mpiexec", solve);
        StandIn("squeue", "date -d '1 hour' +%FT%T");
        folder.Files.Write("plp-42.checkpoint", "hours of work");

        Template(template, SolveFolder.Model).With("SLURM_JOB_ID", "42").With("PBS_JOBID", "42.server")
            .With("MODEL", SolveFolder.Model).With("PBS_O_WORKDIR", folder.Files.Root).With("PBS_NODEFILE", "/dev/null")
            .Run().Expect(exitCode);

        Assert.Equal(kept, File.Exists(folder.Files["plp-42.checkpoint"]));
    }

    /// <summary>The clock stands still at 1,000,000 s after the start of 1970, and sleeping takes no time.</summary>
    [Theory]
    [InlineData("date -d @1003600 +%FT%T", "", "", "3300")]
    [InlineData("date -d @1000120 +%FT%T", "", "", "96")]
    [InlineData("date -d @1003600 +%FT%T", "", "--time-limit 6e1", "6e1")]
    [InlineData("date -d @1003600 +%FT%T", "", "--time-limit=9999", "3300")]
    [InlineData("mkdir asked && exit 1; date -d @1003600 +%FT%T", "", "", "3300")]
    [InlineData("exit 1", "1001800", "", "1500")]
    [InlineData("exit 1", "", "", "")]
    [InlineData("echo N/A", "", "", "")]
    [InlineData("true", "", "", "")]
    public void The_time_limit_of_a_Slurm_job_is_positive_or_absent(
        string squeue, string endVariable, string options, string limit)
    {
        StandIn("date", "[ \"$*\" = +%s ] && echo 1000000 || exec /bin/date \"$@\"");
        StandIn("sleep", "");
        StandIn("squeue", squeue);
        StandIn("srun", """echo "$@"; echo '"status": "optimal"' > plp-42.json""");
        string[] words = [SolveFolder.Model, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        var outcome = Template("solve.slurm", words).With("SLURM_JOB_ID", "42").With("SLURM_JOB_END_TIME", endVariable)
            .Succeed();

        Assert.EndsWith(limit == "" ? "--json plp-42.json\n" : $"--time-limit {limit}\n", outcome.Output);
        Assert.Equal(limit == "", outcome.Error.Contains("--resume", StringComparison.Ordinal));
    }

    private void AssertResumesAndEnds(Command job)
    {
        Assert.Contains("Resumed after iteration 3", job.Succeed().Output);
        Assert.Equal(
            folder.AnswerOf(folder.Solve()), SolveFolder.AnswerIn(JsonElement.Parse(folder.Files.Read("plp-42.json"))));
        Assert.Single(File.ReadAllLines(folder.Files["requests"]));
        Assert.False(File.Exists(folder.Files["plp-42.checkpoint"]));
    }

    private Command Template(string name, params string[] arguments) =>
        new Command("bash", [Repository.PathOf($"cluster/{name}"), .. arguments]).In(folder.Files)
            .With("PLP", Plp.Executable)
            .With("PATH", $"{folder.Files["bin"]}:{Environment.GetEnvironmentVariable("PATH")}");

    private void StandIn(string name, string script) =>
        new Command("chmod", "+x", folder.Files.Write($"bin/{name}", $"#!/bin/sh\n{script}\n")).Succeed();
}
