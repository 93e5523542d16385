using System.Diagnostics;
using System.Text;
using ParallelLp.ParallelCholesky.Messaging;
using ParallelLp.ParallelCholesky.Numeric;

namespace ParallelLp.ParallelCholesky.Ranks;

/// <summary>
/// One rank's end of the conversation between rank 0 and the others. While rank 0 waits for anything it also listens
/// for faults, and throws the first that another rank reports.
/// </summary>
internal sealed unsafe class Link(ITransport transport)
{
    private const int PollsPerWatch = 64;

    private readonly Queue<Transfer> posted = [];
    private int polls;

    public ITransport Transport => transport;

    public long SentBytes { get; private set; }

    /// <summary>
    /// Whether an exchange was left half done. Nothing can then be said to the other ranks, and only an abort ends
    /// them.
    /// </summary>
    public bool IsBroken { get; set; }

    public Transfer StartSend(int to, int tag, void* data, long bytes)
    {
        SentBytes += bytes;
        return transport.Send(to, tag, data, bytes);
    }

    /// <summary>The value must stay in place until the transfers are finished.</summary>
    public void Post<T>(int to, int tag, T* value)
        where T : unmanaged => posted.Enqueue(StartSend(to, tag, value, sizeof(T)));

    public void Post(int to, NativeVector vector)
    {
        if (vector.Count > 0)
            posted.Enqueue(StartSend(to, Tags.Data, vector.Start, (long)vector.Count * sizeof(double)));
    }

    public void Expect<T>(int from, T* value)
        where T : unmanaged => posted.Enqueue(transport.Receive(from, Tags.Data, value, sizeof(T)));

    public void Expect(int from, NativeVector vector)
    {
        if (vector.Count > 0)
            posted.Enqueue(transport.Receive(from, Tags.Data, vector.Start, (long)vector.Count * sizeof(double)));
    }

    /// <summary>
    /// Waits for all that was posted or expected. Meanwhile it calls <paramref name="attend"/>, which may post more.
    /// </summary>
    public void Finish(Func<bool>? attend = null)
    {
        var backoff = default(Backoff);
        while (posted.TryPeek(out var transfer))
        {
            if (transport.IsDone(transfer))
            {
                posted.Dequeue();
                continue;
            }
            attend?.Invoke();
            WatchForFaults();
            backoff.Pause();
        }
    }

    public void Finish(Transfer transfer)
    {
        posted.Enqueue(transfer);
        Finish();
    }

    public void Send<T>(int to, int tag, T value)
        where T : unmanaged
    {
        Post(to, tag, &value);
        Finish();
    }

    public T Receive<T>(int from, int tag)
        where T : unmanaged
    {
        T value;
        Finish(transport.Receive(from, tag, &value, sizeof(T)));
        return value;
    }

    public void SendArray<T>(int to, ReadOnlySpan<T> array)
        where T : unmanaged
    {
        int length = array.Length;
        fixed (T* items = array)
        {
            Post(to, Tags.Data, &length);
            if (length > 0)
                posted.Enqueue(StartSend(to, Tags.Data, items, (long)length * sizeof(T)));
            Finish();
        }
    }

    public T[] ReceiveArray<T>(int from)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(Receive<int>(from, Tags.Data));
        fixed (T* items = array)
        {
            if (array.Length > 0)
                posted.Enqueue(transport.Receive(from, Tags.Data, items, (long)array.Length * sizeof(T)));
            Finish();
        }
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
