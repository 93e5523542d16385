using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Messaging.Mpi;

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
            return Of(handle);
        }
        throw new SolverException(
            FaultKind.Mpi,
            $"the MPI library could not be loaded (tried {string.Join(", ", candidates)}): install the one that goes "
            + $"with the launcher, or set {PathVariable} to its path");
    }

    /// <summary>The library in which the host program has started MPI, and not yet ended it.</summary>
    public static MpiLibrary OfHost()
    {
        // The program's own symbols come first, since its linker may have moved Open MPI's handles there.
        nint program = NativeLibrary.GetMainProgramHandle();
        if (IsRunning(program))
            return Of(program);

        // An extension of Python loads its libraries out of the program's sight.
        var files = File.ReadLines("/proc/self/maps").Select(line => line[Math.Max(0, line.IndexOf('/'))..]);
        foreach (string file in files.Distinct())
        {
            bool isMpi = Path.GetFileName(file).StartsWith("libmpi", StringComparison.Ordinal);
            if (isMpi && NativeLibrary.TryLoad(file, out nint handle) && IsRunning(handle))
                return Of(handle);
        }
        throw new SolverException(
            FaultKind.Usage, "MPI is not running in this process: call MPI_Init_thread of a shared MPI library first");
    }

    /// <summary>
    /// Without a communicator it starts MPI, which a process may do only once. With one, named by its Fortran handle,
    /// it is a guest of a program that has started MPI, and works on a duplicate so that their messages never meet.
    /// </summary>
    public IMpi Bind(int? communicator = null) => Family == MpiFamily.OpenMpi
        ? new OpenMpiBinding(Handle, communicator)
        : new MpichBinding(Handle, communicator);

    /// <summary>A rank that a split leaves out gets it, and MPI would abort the host on being handed it.</summary>
    public static SolverException NullCommunicator() => new(FaultKind.Usage, "the communicator is MPI_COMM_NULL");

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

    private static MpiLibrary Of(nint handle) => new(
        handle,
        NativeLibrary.TryGetExport(handle, OpenMpiBinding.WorldSymbol, out _) ? MpiFamily.OpenMpi : MpiFamily.Mpich);

    private static unsafe bool IsRunning(nint handle)
    {
        return Says("MPI_Initialized") && !Says("MPI_Finalized");

        bool Says(string question)
        {
            int yes = 0;
            if (NativeLibrary.TryGetExport(handle, question, out nint function))
                _ = ((delegate* unmanaged<int*, int>)function)(&yes);
            return yes != 0;
        }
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
