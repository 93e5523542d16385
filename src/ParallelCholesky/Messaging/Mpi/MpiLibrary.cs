using System.Runtime.InteropServices;

namespace ParallelLp.ParallelCholesky.Messaging.Mpi;

/// <summary>A loaded MPI library. Its family is read from its symbols, since the wrong binding would crash.</summary>
internal sealed record MpiLibrary(nint Handle, MpiFamily Family)
{
    public const string PathVariable = "PLP_MPI_LIBRARY";

    /// <summary>Room for an error or a version text of either family.</summary>
    public const int LongestText = 8192;

    /// <summary>The library at <paramref name="path"/>, or else the family's first that the loader finds.</summary>
    public static MpiLibrary Load(MpiFamily family, string? path)
    {
        string[] candidates = string.IsNullOrEmpty(path) ? UsualNames(family) : [path];
        foreach (string candidate in candidates)
        {
            if (!NativeLibrary.TryLoad(candidate, out nint handle))
                continue;
            if (!NativeLibrary.TryGetExport(handle, "MPI_Init_thread", out _))
                throw new SolverException(FaultKind.Mpi, $"the MPI library could not be used: {candidate} has no MPI");
            bool isOpenMpi = NativeLibrary.TryGetExport(handle, OpenMpiBinding.WorldSymbol, out _);
            return new(handle, isOpenMpi ? MpiFamily.OpenMpi : MpiFamily.Mpich);
        }
        throw new SolverException(
            FaultKind.Mpi,
            $"the MPI library could not be loaded (tried {string.Join(", ", candidates)}): install the one that goes "
            + $"with the launcher, or set {PathVariable} to its path");
    }

    /// <summary>Starts MPI, which a process may do only once.</summary>
    public IMpi Initialise() => Family == MpiFamily.OpenMpi ? new OpenMpiBinding(Handle) : new MpichBinding(Handle);

    /// <summary>The library's name and version, such as "MPICH 4.0.2".</summary>
    public unsafe string Describe()
    {
        if (!NativeLibrary.TryGetExport(Handle, "MPI_Get_library_version", out nint function))
            return "MPI";
        byte* text = stackalloc byte[LongestText];
        int length;
        _ = ((delegate* unmanaged<byte*, int*, int>)function)(text, &length);
        string title = new string((sbyte*)text).Split('\n', ',')[0].Replace("Version:", "", StringComparison.Ordinal);
        return string.Join(' ', title.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>MPICH's own name comes first, so that a loaded module wins over the system's renamed package.</summary>
    private static string[] UsualNames(MpiFamily family) => family switch
    {
        MpiFamily.OpenMpi when OperatingSystem.IsMacOS() => ["libmpi.40.dylib"],
        MpiFamily.OpenMpi => ["libmpi.so.40"],
        _ when OperatingSystem.IsWindows() => ["msmpi.dll"],
        _ when OperatingSystem.IsMacOS() => ["libmpi.12.dylib"],
        _ => ["libmpi.so.12", "libmpich.so.12"],
    };
}
