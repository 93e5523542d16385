using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Tasks;

/// <summary>
/// Runs a <see cref="TaskGraph"/> on a rank's threads. Thread 0 also polls MPI, between its tasks. A cancelled run
/// skips the remaining arithmetic but none of the messages, so that no other rank is left waiting.
/// </summary>
internal sealed class TaskRunner
{
    /// <summary>
    /// How long an idle thread spins. Another thread's task usually ends by then, and a yield on a busy machine would
    /// give away a whole time slice. Waits for other ranks do not spin, since those may be waiting for this very core.
    /// </summary>
    private const int SpinsForATask = 400;

    private readonly ITasks tasks;
    private readonly ThreadTeam team;
    private readonly Link? link;
    private readonly Work[] nodes;
    private readonly long[] priorities;
    private readonly int[] firstDependent;
    private readonly int[] dependents;
    private readonly int[] prerequisites;
    private readonly int[] waiting;
    private readonly Channel[] channels;
    private readonly PriorityQueue<int, long> ready;
    private readonly Action<int, int> serve;
    private readonly Lock gate = new();
    private GraphTrace? trace;
    private Func<bool>? shouldGiveUp;
    private volatile int readyCount;
    private volatile int unfinished;
    private volatile bool gaveUp;
    private volatile bool failed;

    public TaskRunner(TaskGraph graph, ITasks tasks, ThreadTeam team, Link? link)
    {
        (this.tasks, this.team, this.link, serve) = (tasks, team, link, Serve);
        (nodes, priorities) = ([.. graph.Nodes], [.. graph.Priorities]);
        var edges = new Buckets(CollectionsMarshal.AsSpan(graph.Prerequisites), nodes.Length);
        (firstDependent, dependents) = (edges.Start, edges.Arrange<int>(CollectionsMarshal.AsSpan(graph.Dependents)));
        (prerequisites, waiting, ready) = (new int[nodes.Length], new int[nodes.Length], new(nodes.Length));
        foreach (int node in dependents)
            prerequisites[node]++;
        channels =
        [
            .. graph.Sends.Select(pair => new Channel(link!, pair.Key, sends: true, [.. pair.Value])),
            .. graph.Receives.Select(pair => new Channel(link!, pair.Key, sends: false, [.. pair.Value])),
        ];
    }

    /// <param name="tracer">Null unless a trace is being recorded.</param>
    /// <param name="giveUp">Asked often, by thread 0.</param>
    public void Run(Tracer? tracer, Func<bool>? giveUp = null)
    {
        if (nodes.Length == 0)
            return;
        if (tracer != trace?.Tracer)
            trace = tracer is null ? null : new GraphTrace(tracer, nodes, firstDependent, dependents, team.Size);
        (shouldGiveUp, gaveUp, failed, unfinished) = (giveUp, false, false, nodes.Length);
        ready.Clear();
        prerequisites.CopyTo(waiting, 0);
        foreach (var channel in channels)
            channel.Reset();
        for (int node = 0; node < nodes.Length; node++)
        {
            if (prerequisites[node] == 0)
                Release(node);
        }
        readyCount = ready.Count;
        trace?.Begin();
        if (unfinished > 0)
            team.For(team.Size, serve);
        trace?.End();
    }

    private void Serve(int index, int thread)
    {
        try
        {
            var backoff = default(Backoff);
            for (int spins = 0; unfinished > 0 && !failed;)
            {
                bool moved = thread == 0 && Poll();
                if (readyCount > 0 && TryTake(out int node))
                {
                    var began = trace is null ? default : ThreadClock.Now();
                    if (!gaveUp)
                        tasks.Run(nodes[node], thread);
                    trace?.Ran(node, thread, began);
                    Complete(node);
                    moved = true;
                }

                if (moved)
                    (backoff, spins) = (default, 0);
                else if (channels.Length == 0 && spins++ < SpinsForATask)
                    Thread.SpinWait(4);
                else
                    backoff.Pause();
            }
        }
        catch
        {
            failed = true;
            throw;
        }
    }

    /// <summary>
    /// Checks for cancellation and faults, and advances the messages. Says whether any message ended.
    /// </summary>
    private bool Poll()
    {
        if (!gaveUp && shouldGiveUp?.Invoke() == true)
            gaveUp = true;
        link?.WatchForFaults();
        bool moved = false;
        foreach (var channel in channels)
        {
            for (int node; (node = channel.Advance(waiting, trace)) != TaskGraph.None; moved = true)
                Complete(node);
        }
        return moved;
    }

    private bool TryTake(out int node)
    {
        lock (gate)
        {
            bool found = ready.TryDequeue(out node, out _);
            readyCount = ready.Count;
            return found;
        }
    }

    private void Complete(int node)
    {
        lock (gate)
        {
            Finish(node);
            readyCount = ready.Count;
        }
    }

    private void Finish(int node)
    {
        foreach (int dependent in dependents.AsSpan(firstDependent[node]..firstDependent[node + 1]))
        {
            Volatile.Write(ref waiting[dependent], waiting[dependent] - 1);
            if (waiting[dependent] == 0)
                Release(dependent);
        }
        unfinished--;
    }

    private void Release(int node)
    {
        if (nodes[node].Kind == TaskGraph.JoinKind)
            Finish(node);
        else if (nodes[node].Kind != TaskGraph.MessageKind)
            ready.Enqueue(node, priorities[node]);
    }
}
