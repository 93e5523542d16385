using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Tests.Messaging;

public sealed class LibrarySearchTests : IDisposable
{
    private readonly string prefix = Directory.CreateTempSubdirectory("plp-").FullName;

    public void Dispose() => Directory.Delete(prefix, recursive: true);

    [Theory]
    [InlineData("lib/libmpi.so.12")]
    [InlineData("lib/libmpi.so.0")]
    [InlineData("lib64/libmpi.so.12")]
    [InlineData("lib/release/libmpi.so.12")]
    public void The_library_beside_the_launcher_is_the_only_one_tried(string library)
    {
        Create("lib/libmpi_abi.so.1");
        Assert.Equal([Create(library)], LibrarySearch.Candidates(MpiFamily.Mpich, Create("bin/hydra_pmi_proxy"), ""));
    }

    [Fact]
    public void A_library_of_the_other_family_is_passed_over()
    {
        Create("lib/libmpi.so.12");
        Assert.Equal("libmpi.so.40", LibrarySearch.Candidates(MpiFamily.OpenMpi, Create("bin/prted"), "")[0]);
    }

    [Fact]
    public void Without_a_launcher_the_loader_comes_before_the_mpiexec_on_the_path()
    {
        Create("bin/mpiexec");
        string library = Create("lib/libmpi.so.40");

        string[] tried = LibrarySearch.Candidates(MpiFamily.OpenMpi, null, $"{prefix}/none:{prefix}/bin");

        Assert.Equal(("libmpi.so.40", library), (tried[0], tried[^1]));
    }

    private string Create(string name)
    {
        string path = Path.Combine(prefix, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, "");
        return path;
    }
}
