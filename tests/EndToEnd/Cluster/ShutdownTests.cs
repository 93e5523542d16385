namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary>Each test replaces one call of the real MPI library, to make a rare fault certain.</summary>
public sealed class ShutdownTests : IDisposable
{
    private const string Mpich = "libmpich.so.12";

    private readonly SolveFolder folder = SolveFolder.Of("grid", 3);

    public void Dispose() => folder.Dispose();

    [NamespaceFact]
    public void Two_hosts_shut_down_cleanly_when_rank_0_is_ahead()
    {
        const string LateWorkers = """
            int PMPI_Test(void *, void *, void *);
            int MPI_Test(void *request, void *done, void *status) {
                if (atoi(getenv("PMI_RANK")) > 0) usleep(50000);
                return PMPI_Test(request, done, status);
            }
            """;

        var outcome = WithLibrary(folder.Solve(), Mpich, LateWorkers)
            .Under(Repository.PathOf("cluster/two-hosts"), "1").Succeed();

        Assert.Equal("optimal", folder.Status);
        Assert.DoesNotContain("warning", outcome.Error);
    }

    [Theory]
    [InlineData(Launch.Mpich, Mpich, SolveFolder.Model, 0)]
    [InlineData(Launch.OpenMpi, "libmpi.so.40", "absent.mps", 3)]
    public void A_library_that_hangs_as_it_shuts_down_does_not_hold_the_job(
        Launch launch, string library, string model, int exitCode)
    {
        var solve = Plp.Alone(model, "--json", SolveFolder.ResultFile).In(folder.Files);

        var outcome = WithLibrary(solve, library, "int MPI_Finalize(void) { for (;;) pause(); }")
            .Under(launch, 2).Run().Expect(exitCode);

        Assert.Contains("warning: MPI did not shut down", outcome.Error);
        Assert.True(exitCode != 0 || folder.Status == "optimal");
    }

    private Command WithLibrary(Command solve, string library, string replacement)
    {
        folder.Files.Write("mpi.c", $"#include <stdlib.h>\n#include <unistd.h>\n{replacement}\n");
        new Command("gcc", "-shared", "-fPIC", "mpi.c", "-o", "mpi.so", "-Wl,--no-as-needed", $"-l:{library}")
            .In(folder.Files).Succeed();
        return solve.With("PLP_MPI_LIBRARY", folder.Files["mpi.so"]);
    }
}
