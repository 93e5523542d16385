using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>A loaded MPI library. Its interface is read from it, since the wrong binding would crash.</summary>
internal sealed record MpiLibrary(nint Handle, MpiAbi Abi)
{
    public const string PathVariable = "PLP_MPI_LIBRARY";

    /// <summary>Room for an error or a version text of any library.</summary>
    public const int LongestText = 8192;

    /// <summary>MPI_DUP_FN, which every library with MPICH's interface must export for its programs.</summary>
    private const string MpichSymbol = "MPIR_Dup_fn";

    /// <summary>The library at <paramref name="path"/>, or else the one that goes with the launcher.</summary>
    public static MpiLibrary Load(MpiFamily family, string? path)
    {
        string[] candidates = string.IsNullOrEmpty(path) ? LibrarySearch.Candidates(family) : [path];
        string reason = "";
        foreach (string candidate in candidates)
        {
            try
            {
                return Of(NativeLibrary.Load(candidate), candidate);
            }
            catch (Exception fault) when (fault is DllNotFoundException or BadImageFormatException)
            {
                // The last line is the dynamic loader's, which names a dependency that is missing.
                if (File.Exists(candidate))
                    reason = $"; {fault.Message.TrimEnd().Split('\n')[^1]}";
            }
        }
        throw new SolverException(
            FaultKind.Mpi,
            $"the MPI library could not be loaded (tried {string.Join(", ", candidates)}{reason}): install the one "
            + $"that goes with the launcher, or set {PathVariable} to its path");
    }

    /// <summary>The library in which the host program has started MPI, and not yet ended it.</summary>
    public static MpiLibrary OfHost()
    {
        // The program's own symbols come first, since its linker may have moved Open MPI's handles there.
        nint program = NativeLibrary.GetMainProgramHandle();
        if (IsRunning(program))
            return Of(program, "the one that this program uses");

        // An extension of Python loads its libraries out of the program's sight.
        var files = File.ReadLines("/proc/self/maps").Select(line => line[Math.Max(0, line.IndexOf('/'))..]);
        foreach (string file in files.Distinct())
        {
            bool isMpi = Path.GetFileName(file).StartsWith("libmpi", StringComparison.Ordinal);
            if (isMpi && NativeLibrary.TryLoad(file, out nint handle) && IsRunning(handle))
                return Of(handle, file);
        }
        throw new SolverException(
            FaultKind.Usage, "MPI is not running in this process: call MPI_Init_thread of a shared MPI library first");
    }

    /// <summary>
    /// Without a communicator it starts MPI, which a process may do only once. With one, named by its integer handle,
    /// it is a guest of a program that has started MPI, and works on a duplicate so that their messages never meet.
    /// </summary>
    public IMpi Bind(int? communicator = null) => Abi switch
    {
        MpiAbi.Mpich => new MpichBinding(Handle, communicator),
        MpiAbi.OpenMpi => new PointerBinding(Handle, PointerAbi.OfOpenMpi(Handle), communicator),
        _ => new PointerBinding(Handle, PointerAbi.Standard, communicator),
    };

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
        title = string.Join(' ', title.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        return Abi == MpiAbi.Standard ? $"{title}, standard ABI" : title;
    }

    private static MpiLibrary Of(nint handle, string name)
    {
        if (!Has("MPI_Init_thread"))
            throw Unusable("has no MPI");
        return new(handle, StandardAbiVersion(handle) switch
        {
            1 => MpiAbi.Standard,
            > 1 and var later => throw Unusable($"has version {later} of the standard ABI, and only 1 is supported"),
            _ when Has(PointerAbi.OpenMpiWorld) => MpiAbi.OpenMpi,
            _ when Has(MpichSymbol) => MpiAbi.Mpich,
            _ => throw Unusable("has neither MPICH's binary interface, nor Open MPI's, nor the standard ABI of MPI 5"),
        });

        bool Has(string symbol) => NativeLibrary.TryGetExport(handle, symbol, out _);

        SolverException Unusable(string why) => new(FaultKind.Mpi, $"the MPI library could not be used: {name} {why}");
    }

    /// <summary>Every library of MPI 5 has this call, and one with an interface of its own answers −1.</summary>
    private static unsafe int StandardAbiVersion(nint handle)
    {
        int major = -1, minor;
        if (NativeLibrary.TryGetExport(handle, "MPI_Abi_get_version", out nint function))
            _ = ((delegate* unmanaged<int*, int*, int>)function)(&major, &minor);
        return major;
    }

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
}
