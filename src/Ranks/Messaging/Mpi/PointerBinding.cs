using System.Runtime.InteropServices;
using System.Text;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>Open MPI and the standard ABI, whose calls are alike, with handles as wide as pointers.</summary>
internal sealed unsafe class PointerBinding : IMpi
{
    private const int AnySource = -1;

    private readonly nint library;
    private readonly nint world;
    private readonly nint byteType;
    private readonly bool isGuest;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> send;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> receive;
    private readonly delegate* unmanaged<nint*, int*, Status*, int> test;
    private readonly delegate* unmanaged<int, int, nint, int*, Status*, int> probe;
    private readonly delegate* unmanaged<Status*, nint, int*, int> count;

    /// <inheritdoc cref="MpiLibrary.Bind"/>
    public PointerBinding(nint library, PointerAbi abi, int? communicator)
    {
        (this.library, world, byteType) = (library, abi.World, abi.Byte);
        send = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Isend");
        receive = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Irecv");
        test = (delegate* unmanaged<nint*, int*, Status*, int>)Export("MPI_Test");
        probe = (delegate* unmanaged<int, int, nint, int*, Status*, int>)Export("MPI_Iprobe");
        count = (delegate* unmanaged<Status*, nint, int*, int>)Export("MPI_Get_count");

        int granted;
        if (communicator is { } hosts)
        {
            isGuest = true;
            nint original = ((delegate* unmanaged<int, nint>)Export(abi.CommunicatorFromInteger))(hosts), duplicate;
            if (original == 0 || original == abi.NullCommunicator)
                throw MpiLibrary.NullCommunicator();
            Check(((delegate* unmanaged<int*, int>)Export("MPI_Query_thread"))(&granted));
            Check(((delegate* unmanaged<nint, nint*, int>)Export("MPI_Comm_dup"))(original, &duplicate));
            world = duplicate;
        }
        else
        {
            var initialise = (delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread");
            Check(initialise(null, null, abi.ThreadSerialized, &granted));
        }
        var setErrorHandler = (delegate* unmanaged<nint, nint, int>)Export("MPI_Comm_set_errhandler");
        Check(setErrorHandler(world, abi.ErrorsReturn));
        (Rank, Size) = (AskWorld("MPI_Comm_rank"), AskWorld("MPI_Comm_size"));
        AllowsThreads = granted >= abi.ThreadSerialized;
    }

    public int Rank { get; }

    public int Size { get; }

    public bool AllowsThreads { get; }

    public nint Send(int to, int tag, void* data, int bytes)
    {
        nint request;
        Check(send(data, bytes, byteType, to, tag, world, &request));
        return request;
    }

    public nint Receive(int from, int tag, void* data, int bytes)
    {
        nint request;
        Check(receive(data, bytes, byteType, from, tag, world, &request));
        return request;
    }

    public bool Test(nint request)
    {
        int done;
        Check(test(&request, &done, null));
        return done != 0;
    }

    public bool Probe(int from, int tag, out int sender, out int bytes)
    {
        Status status = default;
        int found, length = 0;
        Check(probe(from == ITransport.AnyRank ? AnySource : from, tag, world, &found, &status));
        if (found != 0)
            Check(count(&status, byteType, &length));
        (sender, bytes) = (status.Source, length);
        return found != 0;
    }

    public void GatherAll(void* mine, void* all, int bytesEach)
    {
        var gather = (delegate* unmanaged<void*, int, nint, void*, int, nint, nint, int>)Export("MPI_Allgather");
        Check(gather(mine, bytesEach, byteType, all, bytesEach, byteType, world));
    }

    public void Abort(int exitCode) =>
        Check(((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(world, exitCode));

    public void Dispose()
    {
        nint duplicate = world;
        _ = isGuest
            ? ((delegate* unmanaged<nint*, int>)Export("MPI_Comm_free"))(&duplicate)
            : ((delegate* unmanaged<int>)Export("MPI_Finalize"))();
    }

    private nint Export(string symbol) => NativeLibrary.GetExport(library, symbol);

    private int AskWorld(string function)
    {
        int answer;
        Check(((delegate* unmanaged<nint, int*, int>)Export(function))(world, &answer));
        return answer;
    }

    private void Check(int code)
    {
        if (code != 0)
            throw Failure(code);
    }

    private SolverException Failure(int code)
    {
        byte* text = stackalloc byte[MpiLibrary.LongestText];
        int length = 0;
        _ = ((delegate* unmanaged<int, byte*, int*, int>)Export("MPI_Error_string"))(code, text, &length);
        return new SolverException(FaultKind.Mpi, $"MPI failed: {Encoding.UTF8.GetString(text, length)}");
    }

    /// <summary>An MPI_Status, which starts with its source in both interfaces. The standard's is the longer.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 8 * sizeof(int))]
    private readonly record struct Status(int Source);
}
