namespace ParallelLp.Tests.EndToEnd.Cluster;

public sealed class LauncherTests : IDisposable
{
    private const int MpiFault = (int)FaultKind.Mpi;

    private readonly SolveFolder folder = SolveFolder.Quick();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Launch.OpenMpi, "PLP_MPI", "mpich", "does not match the MPI library")]
    [InlineData(Launch.Mpich, "PLP_MPI", "openmpi", "does not match the MPI library")]
    [InlineData(Launch.OpenMpi, "PLP_MPI_LIBRARY", "libmpich.so.12", "does not match the MPI library")]
    [InlineData(Launch.Mpich, "PLP_MPI_LIBRARY", "/nowhere/libmpi.so", "tried /nowhere/libmpi.so")]
    [InlineData(Launch.Mpich, "PLP_MPI_LIBRARY", "libm.so.6", "libm.so.6 has no MPI")]
    [InlineData(Launch.Mpich, "PLP_MPI", "lam", "must be auto, mpich, openmpi or none")]
    public void The_wrong_library_is_one_error_and_not_separate_solves(
        Launch launch, string variable, string value, string cause)
    {
        var outcome = folder.Solve().With(variable, value).Under(launch, 3).Run().Expect(MpiFault);

        Assert.Contains(cause, outcome.OnlyError());
        Assert.DoesNotContain("Status", outcome.Output);
    }

    [Theory]
    [InlineData("", "has neither MPICH's binary interface")]
    [InlineData("int MPI_Abi_get_version(int *major, int *minor) { *major = 2; return *minor = 0; }", "has version 2")]
    public void A_library_with_an_unknown_interface_is_never_started(string more, string cause)
    {
        string source = folder.Files.Write("other.c", $"int MPI_Init_thread(void) {{ __builtin_trap(); }} {more}");
        new Command("cc", "-shared", "-fPIC", source, "-o", folder.Files["libmpi.so"]).Succeed();

        var job = folder.Solve().With("PLP_MPI_LIBRARY", folder.Files["libmpi.so"]).UnderMpich(2);

        Assert.Contains(cause, job.Run().Expect(MpiFault).OnlyError());
    }

    [Theory]
    [InlineData(Launch.Mpich, 0)]
    [InlineData(Launch.Mpich, 1)]
    [InlineData(Launch.OpenMpi, 1)]
    public void A_library_missing_on_one_rank_ends_the_job(Launch launch, int rank)
    {
        string spoil = $"""
            [ $PMI_RANK$OMPI_COMM_WORLD_RANK = {rank} ] && export PLP_MPI_LIBRARY=/nowhere
            exec "$0" "$@"
            """;

        var outcome = folder.Solve().Under("sh", "-c", spoil).Under(launch, 2).Run().Expect(MpiFault);

        Assert.Contains("could not be loaded", outcome.OnlyError());
    }

    [Fact]
    public void A_batch_script_without_a_launcher_solves_alone_and_loads_no_library()
    {
        var outcome = folder.Solve()
            .With("SLURM_JOB_ID", "7").With("SLURM_NTASKS", "8").With("SLURM_PROCID", "0").With("LD_DEBUG", "libs")
            .Succeed();

        Assert.Equal("optimal", folder.Status);
        Assert.Contains("libc.so", outcome.Error);
        Assert.DoesNotContain("libmpi", outcome.Error);
    }

    [Fact]
    public void A_step_of_srun_without_a_process_manager_is_an_error()
    {
        File.Copy("/bin/sh", folder.Files["slurmstepd"]);
        var task = folder.Solve().Under(folder.Files["slurmstepd"], "-c", "\"$0\" \"$@\" || exit");

        var outcome = task.With("SLURM_STEP_NUM_TASKS", "8").With("SLURM_PROCID", "0").Run().Expect(MpiFault);

        Assert.Contains("--mpi=pmi2", outcome.OnlyError());
    }

    /// <summary>Without PMI_FD, the library cannot reach its launcher, just as on Ubuntu 24.04.</summary>
    [Fact]
    public void An_Mpich_that_gives_each_rank_a_world_of_one_points_to_Open_Mpi()
    {
        var outcome = folder.Solve().Under("env", "-u", "PMI_FD").UnderMpich(2).Run().Expect(MpiFault);

        Assert.Contains("mpiexec.openmpi", outcome.OnlyError());
    }

    [Theory]
    [InlineData(Launch.Mpich, "\"$0\" model.mps --json r$R.json")]
    [InlineData(Launch.OpenMpi, "\"$0\" convert model.mps r$R.lp")]
    [InlineData(Launch.Mpich, "mkdir -p $R; cd $R; \"$0\" ../model.mps --json r.json")]
    [InlineData(Launch.Mpich, "cp model.mps $R.mps; \"$0\" - < $R.mps")]
    public void Ranks_with_different_commands_fail_and_say_how_to_run_each(Launch launch, string script)
    {
        var job = Plp.Alone().Under("sh", "-c", $"R=$PMI_RANK$OMPI_COMM_WORLD_RANK; {script} && touch done$R")
            .In(folder.Files).Under(launch, 2);

        Assert.Contains("PLP_MPI=none", job.Run().Expect(MpiFault).OnlyError());
        Assert.Empty(Directory.GetFiles(folder.Files.Root, "r*", SearchOption.AllDirectories));

        job.With("PLP_MPI", "none").Succeed();
        Assert.Equal(2, Directory.GetFiles(folder.Files.Root, "done?", SearchOption.AllDirectories).Length);
    }

    [Theory]
    [InlineData(Launch.Mpich, "MPICH")]
    [InlineData(Launch.OpenMpi, "Open MPI")]
    public void Rank_0_alone_prints_the_log_which_names_the_library(Launch launch, string library)
    {
        var outcome = Plp.Alone(SolveFolder.Model).In(folder.Files).Under(launch, 3).Succeed();

        Assert.Contains(library, outcome.Output);
        Assert.Single(outcome.Output.Split('\n'), "Status: optimal");
        Assert.Empty(outcome.Error);
    }
}
