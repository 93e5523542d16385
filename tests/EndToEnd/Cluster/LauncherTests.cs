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
        var outcome = folder.Solve().With("SLURM_STEP_NUM_TASKS", "8").With("SLURM_PROCID", "0").Run().Expect(MpiFault);

        Assert.Contains("--mpi=pmi2", outcome.OnlyError());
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
