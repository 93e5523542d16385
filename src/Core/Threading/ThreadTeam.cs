using System.Runtime.ExceptionServices;
using ParallelLp.Core.Memory;

namespace ParallelLp.Core.Threading;

/// <summary>
/// The threads of one rank. The caller is thread 0, and the others start when they are first needed.
/// Between loops they spin briefly, then yield, then sleep, so that a hand-over is quick and an idle team is free.
/// </summary>
internal sealed class ThreadTeam(int size) : IDisposable
{
    private const int Spins = 200;
    private const int Yields = 400;

    /// <summary>As much as Linux gives the main thread, which runs the same tasks.</summary>
    private const int StackBytes = 8 << 20;

    /// <summary>Under <c>ulimit -v</c>, stacks may take a third of what is free, to leave room for data.</summary>
    private static readonly long MostThreads = 1 + AddressSpace.FreeBytes / 3 / StackBytes;

    private readonly object gate = new();
    private Action<int, int>? body;
    private ExceptionDispatchInfo? fault;
    private int count;
    private int unclaimed;
    private int unfinished;
    private int sleepers;
    private int busy;
    private bool started;
    private volatile bool disposed;

    /// <summary>A team of one, which any thread may use at any time.</summary>
    public static ThreadTeam Serial { get; } = new(1);

    public int Size { get; } = SizeFor(size);

    /// <summary>The size of a team for which so many threads are wanted. No result depends on it.</summary>
    public static int SizeFor(int wanted) => (int)Math.Min(wanted, MostThreads);

    /// <summary>
    /// Calls <paramref name="task"/>(index, thread) for every index below <paramref name="tasks"/>, and returns when
    /// all have ended. Indices are claimed in ascending order. No two calls of one loop that run at once share a thread
    /// number. A loop started inside another runs on its caller alone, as thread 0. The first exception is rethrown.
    /// </summary>
    public void For(int tasks, Action<int, int> task)
    {
        if (Size == 1 || tasks <= 1 || Interlocked.Exchange(ref busy, 1) == 1)
        {
            for (int index = 0; index < tasks; index++)
                task(index, 0);
            return;
        }

        (body, count, unfinished, fault) = (task, tasks, tasks, null);
        Interlocked.Exchange(ref unclaimed, tasks);
        Wake();
        Work(0);
        for (int waits = 0; Volatile.Read(ref unfinished) > 0; waits++)
        {
            if (!Pause(waits))
                SleepWhile(static team => Volatile.Read(ref team.unfinished) > 0);
        }
        var failed = fault;
        body = null;
        Volatile.Write(ref busy, 0);
        failed?.Throw();
    }

    public void Dispose()
    {
        disposed = true;

        // A monitor's first pulse takes as long as a tenth of a small solve.
        if (!started)
            return;
        lock (gate)
            Monitor.PulseAll(gate);
    }

    /// <summary>Waits a little, and says whether it is still worth staying awake.</summary>
    private static bool Pause(int waits)
    {
        if (waits < Spins)
            Thread.SpinWait(4);
        else
            Thread.Yield();
        return waits < Spins + Yields;
    }

    private void Wake()
    {
        if (!started)
        {
            started = true;
            foreach (int thread in Enumerable.Range(1, Size - 1))
                new Thread(() => Serve(thread), StackBytes) { IsBackground = true }.UnsafeStart();
        }
        if (Volatile.Read(ref sleepers) > 0)
        {
            lock (gate)
                Monitor.PulseAll(gate);
        }
    }

    private void Serve(int thread)
    {
        for (int waits = 0; !disposed; waits++)
        {
            if (Volatile.Read(ref unclaimed) > 0)
                Work(thread);
            else if (Pause(waits))
                continue;
            else
                SleepWhile(static team => Volatile.Read(ref team.unclaimed) <= 0 && !team.disposed);
            waits = 0;
        }
    }

    private void Work(int thread)
    {
        for (int left; (left = Volatile.Read(ref unclaimed)) > 0;)
        {
            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
                continue;
            try
            {
                if (fault is null)
                    body!(count - left, thread);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
            }
            if (Interlocked.Decrement(ref unfinished) == 0 && thread != 0)
                Wake();
        }
    }

    private void SleepWhile(Func<ThreadTeam, bool> idle)
    {
        lock (gate)
        {
            Interlocked.Increment(ref sleepers);
            while (idle(this))
                Monitor.Wait(gate);
            Interlocked.Decrement(ref sleepers);
        }
    }
}
