using System.Runtime.ExceptionServices;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Tests.Messaging;

/// <summary>
/// Ranks as threads of one process, as strict as MPI may be: nothing is buffered, so a send ends only after it has met
/// its receive, and the bytes move at the last moment. Breaking the contract of <see cref="ITransport"/> throws.
/// </summary>
internal sealed unsafe class MemoryTransport : ITransport
{
    private readonly Job job;
    private readonly Dictionary<int, Operation> open = [];
    private int nextId;
    private int callers;

    private MemoryTransport(Job job, int rank) => (this.job, Rank) = (job, rank);

    public int Rank { get; }

    public int Size => job.Size;

    public int RanksOnHost => job.Size;

    public int Cores => 1;

    public string Description => "memory";

    /// <summary>The transfers that were started and have not been seen to end.</summary>
    public int OpenTransfers => open.Count;

    public static ITransport[] Create(int ranks)
    {
        var job = new Job(ranks);
        return [.. Enumerable.Range(0, ranks).Select(rank => new MemoryTransport(job, rank))];
    }

    /// <summary>Runs each rank on a thread. The first fault, or a minute's wait, ends all and is rethrown.</summary>
    public static void Run(int ranks, Action<ITransport> body)
    {
        var transports = Create(ranks);
        ExceptionDispatchInfo? first = null;
        var threads = transports.Select(transport => new Thread(() => RunRank(transport), 16 << 20)).ToList();
        foreach (var thread in threads)
        {
            thread.IsBackground = true;
            thread.Start();
        }
        if (!threads.All(thread => thread.Join(TimeSpan.FromMinutes(1))))
            Fail(new TimeoutException("the ranks are deadlocked"));
        first?.Throw();

        void RunRank(ITransport transport)
        {
            try
            {
                body(transport);
            }
            catch (Exception fault)
            {
                Fail(fault);
            }
        }

        void Fail(Exception fault)
        {
            Interlocked.CompareExchange(ref first, ExceptionDispatchInfo.Capture(fault), null);
            transports[0].Abort(1);
        }
    }

    public Transfer Send(int to, int tag, void* data, long bytes) =>
        Post(new Operation(IsSend: true, Rank, to, tag, (nint)data, bytes));

    public Transfer Receive(int from, int tag, void* data, long bytes) =>
        Post(new Operation(IsSend: false, from, Rank, tag, (nint)data, bytes));

    public bool IsDone(Transfer transfer) => Exclusively(() =>
    {
        if (!open.TryGetValue(transfer.Id, out var operation))
            throw new InvalidOperationException($"transfer {transfer.Id} is not under way");
        if (operation.Partner is null)
            return false;
        operation.Deliver();
        return open.Remove(transfer.Id);
    });

    public bool Probe(int from, int tag, out int sender, out long bytes)
    {
        var waiting = Exclusively(() => job.Unmatched[Rank].Find(
            other => other.IsSend && other.Tag == tag && (from == ITransport.AnyRank || other.From == from)));
        (sender, bytes) = (waiting?.From ?? 0, waiting?.Bytes ?? 0);
        return waiting is not null;
    }

    public void Abort(int exitCode) => job.ExitCode ??= exitCode;

    public void Dispose()
    {
    }

    private Transfer Post(Operation operation) => Exclusively(() =>
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)operation.Tag, (uint)ITransport.LargestTag);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)operation.From, (uint)Size);
        var unmatched = job.Unmatched[operation.To];
        int match = unmatched.FindIndex(operation.Matches);
        if (match < 0)
        {
            unmatched.Add(operation);
        }
        else
        {
            operation.Meet(unmatched[match]);
            unmatched.RemoveAt(match);
        }
        open[nextId] = operation;
        return new Transfer(nextId++);
    });

    private T Exclusively<T>(Func<T> call)
    {
        if (Interlocked.Increment(ref callers) > 1)
            throw new InvalidOperationException($"two threads of rank {Rank} use the transport at once");
        try
        {
            lock (job.Gate)
            {
                return job.ExitCode is { } code
                    ? throw new SolverException(FaultKind.Mpi, $"the job was aborted with exit code {code}")
                    : call();
            }
        }
        finally
        {
            Interlocked.Decrement(ref callers);
        }
    }

    private sealed class Job(int size)
    {
        public int Size => size;

        public Lock Gate { get; } = new();

        public int? ExitCode { get; set; }

        /// <summary>By receiving rank, in the order of posting.</summary>
        public List<Operation>[] Unmatched { get; } = [.. Enumerable.Range(0, size).Select(_ => new List<Operation>())];
    }

    private sealed record Operation(bool IsSend, int From, int To, int Tag, nint Data, long Bytes)
    {
        private bool delivered;

        public Operation? Partner { get; private set; }

        public bool Matches(Operation other) => other.IsSend != IsSend && other.From == From && other.Tag == Tag;

        public void Meet(Operation other)
        {
            if (other.Bytes != Bytes)
                throw new InvalidOperationException($"{From} to {To}, tag {Tag}: {Bytes} bytes met {other.Bytes}");
            (Partner, other.Partner) = (other, this);
        }

        public void Deliver()
        {
            var (source, target) = IsSend ? (this, Partner!) : (Partner!, this);
            if (!source.delivered)
                Buffer.MemoryCopy((void*)source.Data, (void*)target.Data, Bytes, Bytes);
            source.delivered = true;
        }
    }
}
