namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// The few calls of MPI that are needed, on bytes in one communicator, whichever binary interface is behind them.
/// A call that fails throws a <see cref="SolverException"/>. Disposing of it ends what it started: MPI itself, or a
/// guest's duplicate of a communicator.
/// </summary>
internal unsafe interface IMpi : IDisposable
{
    int Rank { get; }

    int Size { get; }

    /// <summary>Whether MPI_THREAD_SERIALIZED was granted.</summary>
    bool AllowsThreads { get; }

    /// <summary>MPI_Isend. Returns the request.</summary>
    nint Send(int to, int tag, void* data, int bytes);

    /// <summary>MPI_Irecv. Returns the request.</summary>
    nint Receive(int from, int tag, void* data, int bytes);

    /// <summary>MPI_Test, which frees a request that has ended.</summary>
    bool Test(nint request);

    /// <summary>MPI_Iprobe, from one rank or from <see cref="ITransport.AnyRank"/>.</summary>
    bool Probe(int from, int tag, out int sender, out int bytes);

    /// <summary>MPI_Allgather, which blocks.</summary>
    void GatherAll(void* mine, void* all, int bytesEach);

    void Abort(int exitCode);
}
