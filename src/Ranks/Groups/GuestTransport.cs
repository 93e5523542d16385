using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// A transport for ranks that belong to a host program, and so must never be aborted. A fault goes to every rank
/// instead. From then on each call throws it, which takes every rank out of its wait and back to its caller.
/// </summary>
internal sealed unsafe class GuestTransport(ITransport inner) : ITransport
{
    private const int PollsPerWatch = 64;

    /// <summary>How long a fault is offered to a rank that does not take it, as one that has left already.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private int polls;

    public int Rank => inner.Rank;

    public int Size => inner.Size;

    public int RanksOnHost => inner.RanksOnHost;

    public int Cores => inner.Cores;

    public string Description => inner.Description;

    /// <summary>The first fault that this rank sent or received. Some transfers were then left half done.</summary>
    public SolverException? Fault { get; private set; }

    public Transfer Send(int to, int tag, void* data, long bytes)
    {
        if (tag == Tags.Fault)
            Announce(new ReadOnlySpan<byte>(data, (int)bytes));
        return Working.Send(to, tag, data, bytes);
    }

    public Transfer Receive(int from, int tag, void* data, long bytes) => Working.Receive(from, tag, data, bytes);

    public bool IsDone(Transfer transfer)
    {
        if (++polls % PollsPerWatch == 0)
            Watch();
        return Working.IsDone(transfer);
    }

    public bool Probe(int from, int tag, out int sender, out long bytes)
    {
        if (tag == Tags.Fault || ++polls % PollsPerWatch == 0)
            Watch();
        return Working.Probe(from, tag, out sender, out bytes);
    }

    public void Abort(int exitCode) =>
        Announce([(byte)exitCode, .. Encoding.UTF8.GetBytes($"rank {Rank} failed, and has the reason")]);

    /// <summary>After a fault the communicator is left as it is, since freeing it may wait for its transfers.</summary>
    public void Dispose()
    {
        if (Fault is null)
            inner.Dispose();
    }

    private ITransport Working => Fault is null ? inner : throw Fault;

    /// <summary>A fault's message is its kind in one byte, and then its cause.</summary>
    private static SolverException Decode(ReadOnlySpan<byte> message) =>
        new((FaultKind)message[0], Encoding.UTF8.GetString(message[1..]));

    private void Announce(ReadOnlySpan<byte> message)
    {
        if (Fault is not null)
            return;
        Fault = Decode(message);

        // It is never freed, because a send may outlast the wait.
        void* copy = NativeMemory.Alloc((nuint)message.Length);
        message.CopyTo(new Span<byte>(copy, message.Length));
        var sends = new List<Transfer>();
        for (int rank = 0; rank < Size; rank++)
        {
            if (rank != Rank)
                sends.Add(inner.Send(rank, Tags.Fault, copy, message.Length));
        }
        long start = Stopwatch.GetTimestamp();
        for (var backoff = default(Backoff); sends.Count > 0 && Stopwatch.GetElapsedTime(start) < Patience;)
        {
            sends.RemoveAll(inner.IsDone);
            backoff.Pause();
        }
    }

    private void Watch()
    {
        if (!Working.Probe(ITransport.AnyRank, Tags.Fault, out int sender, out long length))
            return;
        var message = new byte[length];
        fixed (byte* bytes = message)
        {
            var transfer = inner.Receive(sender, Tags.Fault, bytes, length);
            for (var backoff = default(Backoff); !inner.IsDone(transfer);)
                backoff.Pause();
        }
        Fault = Decode(message);
    }
}
