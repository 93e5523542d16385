using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>The constants that differ between the binary interfaces whose handles are as wide as pointers.</summary>
/// <param name="World">MPI_COMM_WORLD.</param>
/// <param name="NullCommunicator">MPI_COMM_NULL.</param>
/// <param name="Byte">MPI_BYTE.</param>
/// <param name="ErrorsReturn">MPI_ERRORS_RETURN.</param>
/// <param name="ThreadSerialized">MPI_THREAD_SERIALIZED.</param>
/// <param name="CommunicatorFromInteger">The function that gives the communicator that an integer stands for.</param>
internal sealed record PointerAbi(
    nint World, nint NullCommunicator, nint Byte, nint ErrorsReturn, int ThreadSerialized,
    string CommunicatorFromInteger)
{
    /// <summary>Open MPI's MPI_COMM_WORLD. No other library has this symbol.</summary>
    public const string OpenMpiWorld = "ompi_mpi_comm_world";

    /// <summary>Version 1 of the standard ABI, whose values MPI 5.0 fixes.</summary>
    public static PointerAbi Standard => new(
        World: 0x101, NullCommunicator: 0x100, Byte: 0x247, ErrorsReturn: 0x143, ThreadSerialized: 2048,
        "MPI_Comm_fromint");

    /// <summary>Open MPI's handles are the addresses of symbols that its library exports.</summary>
    public static PointerAbi OfOpenMpi(nint library) => new(
        NativeLibrary.GetExport(library, OpenMpiWorld),
        NativeLibrary.GetExport(library, "ompi_mpi_comm_null"),
        NativeLibrary.GetExport(library, "ompi_mpi_byte"),
        NativeLibrary.GetExport(library, "ompi_mpi_errors_return"),
        ThreadSerialized: 2,
        "MPI_Comm_f2c");
}
