using System.Diagnostics;
using System.Text;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// One rank's point-to-point messages, counted and traced. While rank 0 waits for anything it also listens for faults,
/// and throws the first that another rank reports.
/// </summary>
internal sealed unsafe class Link(ITransport transport)
{
    private const int PollsPerWatch = 64;

    private readonly Queue<Transfer> pending = [];
    private int polls;

    public ITransport Transport => transport;

    public long SentBytes { get; private set; }

    /// <summary>Null unless a trace is being recorded.</summary>
    public Tracer? Tracer { get; set; }

    /// <summary>
    /// Whether an exchange was left half done. Nothing can then be said to the other ranks, and only an abort ends
    /// them.
    /// </summary>
    public bool IsBroken { get; set; }

    /// <summary>Starts a send that the caller polls. For the trace, it names what the message waited for.</summary>
    public Transfer StartSend(int to, int tag, void* data, long bytes, Operation kind, ReadOnlySpan<long> after)
    {
        SentBytes += bytes;
        long start = Tracer is null ? 0 : ThreadClock.WallNow;
        var transfer = transport.Send(to, tag, data, bytes);
        Tracer?.AddSend(kind, to, tag, bytes, start, after);
        return transfer;
    }

    /// <summary>Starts a send that <see cref="WaitAll"/> waits for. The data must stay in place until then.</summary>
    public void PostSend(int to, int tag, void* data, long bytes, Operation kind = Operation.Control)
    {
        Tracer?.Suspend();
        pending.Enqueue(StartSend(to, tag, data, bytes, kind, Tracer is null ? [] : Tracer.Awaited));
        Tracer?.Resume();
    }

    /// <summary>Starts a receive that <see cref="WaitAll"/> waits for.</summary>
    public void PostReceive(int from, int tag, void* data, long bytes)
    {
        Tracer?.Suspend();
        pending.Enqueue(transport.Receive(from, tag, data, bytes));
        Tracer?.Expect(from, tag);
        Tracer?.Resume();
    }

    /// <summary>Waits for all pending sends and receives, like MPI_Waitall.</summary>
    public void WaitAll()
    {
        Tracer?.Suspend();
        var backoff = default(Backoff);
        while (pending.TryPeek(out var transfer))
        {
            if (transport.IsDone(transfer))
            {
                pending.Dequeue();
                continue;
            }
            WatchForFaults();
            backoff.Pause();
        }
        Tracer?.AwaitExpected();
        Tracer?.Resume();
    }

    /// <summary>Adds a transfer to those that <see cref="WaitAll"/> waits for.</summary>
    public void AddPending(Transfer transfer) => pending.Enqueue(transfer);

    public void Send<T>(int to, int tag, T value)
        where T : unmanaged
    {
        PostSend(to, tag, &value, sizeof(T));
        WaitAll();
    }

    public T Receive<T>(int from, int tag)
        where T : unmanaged
    {
        T value;
        Tracer?.Suspend();
        PostReceive(from, tag, &value, sizeof(T));
        WaitAll();
        Tracer?.Resume();
        return value;
    }

    /// <summary>Sends items whose number the receiver knows.</summary>
    public void SendItems<T>(int to, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        fixed (T* first = items)
        {
            if (!items.IsEmpty)
                PostSend(to, Tags.Data, first, (long)items.Length * sizeof(T));
            WaitAll();
        }
    }

    public void ReceiveItems<T>(int from, Span<T> items)
        where T : unmanaged
    {
        fixed (T* first = items)
        {
            if (!items.IsEmpty)
                PostReceive(from, Tags.Data, first, (long)items.Length * sizeof(T));
            WaitAll();
        }
    }

    public void SendArray<T>(int to, ReadOnlySpan<T> array)
        where T : unmanaged
    {
        int length = array.Length;
        PostSend(to, Tags.Data, &length, sizeof(int));
        SendItems(to, array);
    }

    public T[] ReceiveArray<T>(int from)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(Receive<int>(from, Tags.Data));
        ReceiveItems<T>(from, array);
        return array;
    }

    public bool HasMessage(int from, int tag) => transport.Probe(from, tag, out _, out _);

    /// <summary>
    /// Tells rank 0 of a fault, and waits for a time for it to abort the job. It returns only if that never came.
    /// </summary>
    public void ReportFault(FaultKind kind, string cause, TimeSpan patience)
    {
        byte[] message = [(byte)kind, .. Encoding.UTF8.GetBytes(cause)];
        long start = Stopwatch.GetTimestamp();
        fixed (byte* bytes = message)
        {
            transport.Send(0, Tags.Fault, bytes, message.Length);
            for (var backoff = default(Backoff); Stopwatch.GetElapsedTime(start) < patience; backoff.Pause())
                HasMessage(0, Tags.Fault);
        }
    }

    public void WatchForFaults()
    {
        if (transport.Rank != 0 || ++polls % PollsPerWatch != 0)
            return;
        if (!transport.Probe(ITransport.AnyRank, Tags.Fault, out int rank, out long length))
            return;
        IsBroken = true;
        var message = new byte[length];
        fixed (byte* bytes = message)
        {
            var transfer = transport.Receive(rank, Tags.Fault, bytes, length);
            for (var backoff = default(Backoff); !transport.IsDone(transfer);)
                backoff.Pause();
        }
        throw new SolverException((FaultKind)message[0], Encoding.UTF8.GetString(message.AsSpan(1)));
    }
}
