using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Tests.Messaging;

public class LauncherTests
{
    private const string BatchScript = "SLURM_JOB_ID=7 SLURM_NTASKS=8 SLURM_PROCID=0";

    [Theory]
    [InlineData("")]
    [InlineData("PLP_MPI=openmpi")]
    [InlineData(BatchScript)]
    [InlineData(BatchScript + " PLP_MPI=mpich")]
    [InlineData(BatchScript + " SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0")]
    [InlineData("PMI_SIZE=1 PMI_RANK=0")]
    [InlineData("PMI_SIZE=4 PMI_RANK=2 PLP_MPI=none")]
    public void A_process_on_its_own_has_no_launcher(string environment) => Assert.Null(Detect(environment));

    [Theory]
    [InlineData("PMI_SIZE=4 PMI_RANK=2 MPI_LOCALNRANKS=4", "Mpich", 2, 4, true)]
    [InlineData("PMI_SIZE=4 PMI_RANK=2 MPI_LOCALNRANKS=2", "Mpich", 2, 4, false)]
    [InlineData("PMI_PORT=node:4000 PMI_ID=3 MPI_LOCALNRANKS=1", "Mpich", 3, 0, false)]
    [InlineData("OMPI_COMM_WORLD_SIZE=3 OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_LOCAL_SIZE=3", "OpenMpi", 1, 3, true)]
    [InlineData("SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 PMI_SIZE=6 PMI_RANK=5", "Mpich", 5, 6, false)]
    [InlineData("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=3", "Mpich", 3, 8, false)]
    [InlineData("SLURM_STEP_NUM_TASKS=8 SLURM_PROCID=3 PMIX_RANK=3", "OpenMpi", 3, 8, false)]
    [InlineData("PALS_RANKID=9 PMIX_RANK=9", "Mpich", 9, 0, false)]
    [InlineData("PMIX_RANK=2", "OpenMpi", 2, 0, false)]
    public void A_launcher_is_known_by_its_variables(
        string environment, string family, int rank, int size, bool oneHost) =>
        Assert.Equal(new Launcher(Enum.Parse<MpiFamily>(family), rank, size, oneHost), Detect(environment));

    [Theory]
    [InlineData(null, "OpenMpi")]
    [InlineData("auto", "OpenMpi")]
    [InlineData("MPICH", "Mpich")]
    public void The_user_may_choose_the_family(string? choice, string family) =>
        Assert.Equal(Enum.Parse<MpiFamily>(family), Detect("PMIX_RANK=2")!.FamilyFor(choice));

    [Fact]
    public void An_unknown_family_is_refused_with_the_choices()
    {
        var fault = Assert.Throws<SolverException>(() => Detect("PMI_SIZE=2")!.FamilyFor("lam"));

        Assert.Equal(FaultKind.Mpi, fault.Kind);
        Assert.Contains("'lam', but must be auto, mpich, openmpi or none", fault.Message);
    }

    private static Launcher? Detect(string environment) => Launcher.Detect(
        environment.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1])
            .GetValueOrDefault);
}
