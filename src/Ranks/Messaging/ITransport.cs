namespace ParallelLp.Ranks.Messaging;

/// <summary>A send or receive under way.</summary>
internal readonly record struct Transfer(int Id);

/// <summary>
/// Moves bytes between ranks without ever blocking. Messages from one rank to another with one tag arrive in the order
/// they were sent. They may be of any length. One thread at a time may call these members.
/// </summary>
internal unsafe interface ITransport : IDisposable
{
    /// <summary>Stands for any sender in <see cref="Probe"/>.</summary>
    const int AnyRank = -1;

    /// <summary>The largest tag that every MPI library allows.</summary>
    const int LargestTag = 32_767;

    int Rank { get; }

    int Size { get; }

    /// <summary>How many ranks share this rank's host, itself included.</summary>
    int RanksOnHost { get; }

    /// <summary>This rank's share of its host's cores, at least 1: the default number of threads.</summary>
    int Cores { get; }

    /// <summary>The library that carries the messages, for the log.</summary>
    string Description { get; }

    /// <summary>The bytes must stay in place and unchanged until <see cref="IsDone"/> says so.</summary>
    Transfer Send(int to, int tag, void* data, long bytes);

    /// <summary>The length must be exactly that of the message.</summary>
    Transfer Receive(int from, int tag, void* data, long bytes);

    /// <summary>Also moves other transfers on. After a yes, the transfer must not be asked about again.</summary>
    bool IsDone(Transfer transfer);

    /// <summary>Whether a message waits to be received. It is only for messages of under 1 GiB.</summary>
    bool Probe(int from, int tag, out int sender, out long bytes);

    /// <summary>Ends every rank of the job at once, with the given exit code.</summary>
    void Abort(int exitCode);
}
