using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Tracing;

/// <summary>
/// Records one rank's tasks and messages. The rank's main thread is always inside a task, except while it is
/// <see cref="Suspend"/>ed to send, to wait, or to run a task graph. Such a task waits for the one before it, and for
/// whatever arrived in between. Both ends of a message derive its id from its place in their sequence of messages.
/// </summary>
internal sealed class Tracer(int rank, int ranks)
{
    public const int NoIteration = -1;

    private const int TagCount = 8;

    private readonly long origin = ThreadClock.WallNow;
    private readonly Lock gate = new();
    private readonly List<TraceEvent> events = [];
    private readonly List<long> prerequisites = [];
    private readonly List<long> awaited = [];
    private readonly List<long> expected = [];
    private readonly long[,] sent = new long[ranks, TagCount];
    private readonly long[,] received = new long[ranks, TagCount];
    private ThreadClock began = ThreadClock.Now();
    private Operation operation;
    private Operation phase;
    private long tasks;
    private int suspensions;

    /// <summary>The iteration that events are counted in as they end.</summary>
    public int Iteration { get; set; } = NoIteration;

    /// <summary>The kind of task that <see cref="ReturnToPhase"/> comes back to.</summary>
    public Operation Phase => phase;

    /// <summary>What the main thread's next task or message waits for.</summary>
    public ReadOnlySpan<long> Awaited => CollectionsMarshal.AsSpan(awaited);

    /// <summary>Ends the main thread's task, and begins one of another kind.</summary>
    public void Begin(Operation next)
    {
        if (next != operation)
            Split();
        operation = next;
    }

    /// <summary>Begins a task, of the kind that <see cref="ReturnToPhase"/> comes back to from now on.</summary>
    public void BeginPhase(Operation next) => Begin(phase = next);

    public void ReturnToPhase() => Begin(phase);

    /// <summary>Ends the main thread's task, so that the next is the first of an iteration.</summary>
    public void BeginIteration(int number)
    {
        Split();
        Iteration = number;
    }

    /// <summary>Ends the main thread's task. Calls may nest, and each is matched by a <see cref="Resume"/>.</summary>
    public void Suspend()
    {
        if (suspensions++ > 0)
            return;
        long id = AddTask(operation, 0, began, ThreadClock.Now(), Awaited);
        awaited.Clear();
        awaited.Add(id);
    }

    public void Resume()
    {
        if (--suspensions == 0)
            began = ThreadClock.Now();
    }

    /// <summary>Makes the main thread's next task wait for a task or a message.</summary>
    public void Await(long id) => awaited.Add(id);

    /// <summary>Notes a receive that the main thread has started, and will wait for later.</summary>
    public void Expect(int from, int tag) => expected.Add(NextReceive(from, tag));

    public void AwaitExpected()
    {
        awaited.AddRange(expected);
        expected.Clear();
    }

    /// <summary>Records a task of any thread, and returns its id.</summary>
    public long AddTask(Operation kind, int thread, ThreadClock start, ThreadClock end, ReadOnlySpan<long> after)
    {
        long id = 2 * (Interlocked.Increment(ref tasks) * ranks + rank);
        Add(new(id, start.Wall - origin, end.Wall - start.Wall, end.Cpu - start.Cpu, thread, 0, 0, kind), after);
        return id;
    }

    /// <summary>Records a message whose sending began at the given wall time.</summary>
    public void AddSend(Operation kind, int to, int tag, long bytes, long start, ReadOnlySpan<long> after)
    {
        long id = MessageId(rank, to, tag, sent[to, tag]++);
        Add(new(id, start - origin, ThreadClock.WallNow - start, bytes, to, 0, 0, kind), after);
    }

    /// <summary>The id of the message that the receive just started will get.</summary>
    public long NextReceive(int from, int tag) => MessageId(from, rank, tag, received[from, tag]++);

    public RankTrace Finish()
    {
        Suspend();
        return new RankTrace([.. events], [.. prerequisites]);
    }

    private long MessageId(int from, int to, int tag, long count) =>
        2 * (((count * TagCount + tag) * ranks + from) * ranks + to) + 1;

    private void Split()
    {
        Suspend();
        Resume();
    }

    private void Add(TraceEvent added, ReadOnlySpan<long> after)
    {
        lock (gate)
        {
            events.Add(added with { Iteration = Iteration, Prerequisites = after.Length });
            prerequisites.AddRange(after);
        }
    }
}
