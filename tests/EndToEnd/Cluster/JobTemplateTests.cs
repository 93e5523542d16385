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
        sed -i s/iteration_limit/time_limit/ plp-42.json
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
