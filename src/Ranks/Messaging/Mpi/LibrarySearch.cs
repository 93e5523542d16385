using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// Finds the MPI library that belongs to a launcher. An installation such as conda's keeps it in ../lib beside the
/// launcher and on no search path, where the dynamic loader would find nothing, or the system's library.
/// </summary>
internal static class LibrarySearch
{
    private const string StandardAbi = "libmpi_abi.so.1";

    /// <summary>How the programs that start ranks are named, in MPICH's family and in Open MPI 5 and 4.</summary>
    private static readonly string[] LauncherNames =
        ["hydra_pmi_proxy", "pmi_proxy", "mpispawn", "mpiexec", "mpirun", "prte", "orted", "orterun"];

    /// <summary>From the folder above a launcher's. Some releases of Intel MPI use the last.</summary>
    private static readonly string[] LibraryFolders = ["lib", "lib64", "lib/release"];

    /// <summary>The libraries for this process to try, in order.</summary>
    public static string[] Candidates(MpiFamily family) => Candidates(
        family, LauncherOf(Lineage.OfThisProcess), Environment.GetEnvironmentVariable("PATH") ?? "");

    /// <summary>
    /// The launcher's own library has no substitute. A launcher with none, as Slurm's or Debian's, leaves the choice to
    /// the dynamic loader. The last resort is the library beside the first mpiexec on the path.
    /// </summary>
    /// <param name="family">The family of the library.</param>
    /// <param name="launcher">The file of the program that started the rank, if that is known.</param>
    /// <param name="searchPath">The value of PATH.</param>
    public static string[] Candidates(MpiFamily family, string? launcher, string searchPath)
    {
        string[] names = UsualNames(family);
        if (Beside(launcher, names) is { } own)
            return [own];
        string? onPath = searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Join(folder, "mpiexec")).FirstOrDefault(File.Exists);
        return Beside(onPath, names) is { } last ? [.. names, last] : names;
    }

    /// <summary>A script, <c>time</c> or <c>numactl</c> may stand between a rank and its launcher.</summary>
    private static string? LauncherOf(Lineage process)
    {
        for (var ancestor = process.Parent; ancestor is not null; ancestor = ancestor.Parent)
        {
            // The launcher of a job that merely called srun says nothing about that step's library.
            if (ancestor.Name == Inheritance.SlurmLauncher)
                break;
            string name = Path.GetFileName(ancestor.Executable) ?? "";
            if (Array.Exists(LauncherNames, start => name.StartsWith(start, StringComparison.Ordinal)))
                return ancestor.Executable;
        }
        return null;
    }

    private static string? Beside(string? program, string[] names) =>
        Path.GetDirectoryName(Path.GetDirectoryName(program)) is { } prefix
            ? names.SelectMany(_ => LibraryFolders, (name, folder) => Path.Join(prefix, folder, name))
                .FirstOrDefault(File.Exists)
            : null;

    /// <summary>
    /// The names of MPICH and of MVAPICH 4 come first, so that a loaded module wins over Debian's renamed package.
    /// </summary>
    private static string[] UsualNames(MpiFamily family) => family switch
    {
        MpiFamily.OpenMpi when OperatingSystem.IsMacOS() => ["libmpi.40.dylib"],
        MpiFamily.OpenMpi => ["libmpi.so.40", StandardAbi],
        _ when OperatingSystem.IsWindows() => ["msmpi.dll"],
        _ when OperatingSystem.IsMacOS() => ["libmpi.12.dylib"],
        _ => ["libmpi.so.12", "libmpi.so.0", "libmpich.so.12", StandardAbi],
    };
}
