using System.Runtime.InteropServices;
using System.Text;
using static MPI.Unsafe;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// MPICH's family, whose handles are fixed integers, through the pointer calls of MPI.NET. Its higher layers need
/// serialisation and run-time code generation, which a native build does not have.
/// </summary>
internal sealed unsafe class MpichBinding : IMpi
{
    private static readonly TimeSpan TimeForLastCalls = TimeSpan.FromMilliseconds(100);

    private static nint resolved;

    private readonly int world = MPI_COMM_WORLD;
    private readonly bool isGuest;

    /// <inheritdoc cref="MpiLibrary.Bind"/>
    public MpichBinding(nint library, int? communicator)
    {
        // MPI.NET asks for msmpi.dll on every system. An assembly's resolver can be set only once.
        if (Interlocked.Exchange(ref resolved, library) == 0)
            NativeLibrary.SetDllImportResolver(typeof(MPI.Unsafe).Assembly, (_, _, _) => resolved);
        int granted;
        if (communicator is { } hosts)
        {
            isGuest = true;
            if (hosts == MPI_COMM_NULL)
                throw MpiLibrary.NullCommunicator();
            Check(MPI_Query_thread(out granted));
            Check(MPI_Comm_dup(hosts, out world));
        }
        else
        {
            int argumentCount = 0;
            byte** arguments = null;
            Check(MPI_Init_thread(ref argumentCount, ref arguments, MPI_THREAD_SERIALIZED, out granted));
        }
        Check(MPI_Errhandler_set(world, MPI_ERRORS_RETURN));
        Check(MPI_Comm_rank(world, out int rank));
        Check(MPI_Comm_size(world, out int size));
        (Rank, Size, AllowsThreads) = (rank, size, granted >= MPI_THREAD_SERIALIZED);
    }

    public int Rank { get; }

    public int Size { get; }

    public bool AllowsThreads { get; }

    public nint Send(int to, int tag, void* data, int bytes)
    {
        Check(MPI_Isend((nint)data, bytes, MPI_BYTE, to, tag, world, out int request));
        return request;
    }

    public nint Receive(int from, int tag, void* data, int bytes)
    {
        Check(MPI_Irecv((nint)data, bytes, MPI_BYTE, from, tag, world, out int request));
        return request;
    }

    public bool Test(nint request)
    {
        int handle = (int)request;
        Check(MPI_Test(ref handle, out int done, out _));
        return done != 0;
    }

    public bool Probe(int from, int tag, out int sender, out int bytes)
    {
        int source = from == ITransport.AnyRank ? MPI_ANY_SOURCE : from;
        Check(MPI_Iprobe(source, tag, world, out int found, out var status));
        (sender, bytes) = (status.MPI_SOURCE, 0);
        if (found != 0)
            Check(MPI_Get_count(ref status, MPI_BYTE, out bytes));
        return found != 0;
    }

    public void GatherAll(void* mine, void* all, int bytesEach) =>
        Check(MPI_Allgather((nint)mine, bytesEach, MPI_BYTE, (nint)all, bytesEach, MPI_BYTE, world));

    public void Abort(int exitCode) => Check(MPI_Abort(world, exitCode));

    /// <summary>
    /// Over TCP, MPI_Finalize of MPICH 4.0 asks each peer for a receipt, and falls silent once it has them all. A rank
    /// that answered while it was still in an earlier call then waits for its own for ever. So no rank may start before
    /// all have left their last call, and MPI's own barrier cannot tell when that is.
    /// </summary>
    public void Dispose()
    {
        if (isGuest)
        {
            int duplicate = world;
            _ = MPI_Comm_free(ref duplicate);
            return;
        }
        if (Size > 1 && !ProcessManager.TryBarrier())
            Thread.Sleep(TimeForLastCalls);
        _ = MPI_Finalize();
    }

    private static void Check(int code)
    {
        if (code != MPI_SUCCESS)
            throw Failure(code);
    }

    private static SolverException Failure(int code)
    {
        var text = new byte[MpiLibrary.LongestText];
        int length = 0;
        _ = MPI_Error_string(code, text, ref length);
        return new SolverException(FaultKind.Mpi, $"MPI failed: {Encoding.UTF8.GetString(text, 0, length)}");
    }
}
