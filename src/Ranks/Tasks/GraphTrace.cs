using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Tasks;

/// <summary>
/// Records the runs of a task graph. A join becomes a task that takes no time. A trace can say only what a message's
/// sender waits for, so it leaves out that a receive waits for its buffer.
/// </summary>
internal sealed class GraphTrace
{
    private const long Unrecorded = -1;

    private readonly Tracer tracer;
    private readonly Work[] nodes;
    private readonly int[] firstPrerequisite;
    private readonly int[] prerequisites;
    private readonly long[] ids;
    private readonly bool[] isAwaited;
    private readonly List<long>[] lists;
    private readonly Lock gate = new();
    private long start;

    public GraphTrace(Tracer tracer, Work[] nodes, int[] firstDependent, int[] dependents, int threads)
    {
        (this.tracer, this.nodes) = (tracer, nodes);
        var sources = new int[dependents.Length];
        for (int node = 0; node < nodes.Length; node++)
            sources.AsSpan(firstDependent[node]..firstDependent[node + 1]).Fill(node);
        var byDependent = new Buckets(dependents, nodes.Length);
        (firstPrerequisite, prerequisites) = (byDependent.Start, byDependent.Arrange<int>(sources));
        (ids, isAwaited) = (new long[nodes.Length], new bool[nodes.Length]);
        lists = [.. Enumerable.Range(0, threads).Select(_ => new List<long>())];
    }

    public Tracer Tracer => tracer;

    public void Begin()
    {
        tracer.Suspend();
        start = tracer.Awaited[0];
        Array.Fill(ids, Unrecorded);
        Array.Clear(isAwaited);
    }

    /// <summary>The main thread's next task waits for all that nothing in the graph waited for.</summary>
    public void End()
    {
        for (int node = 0; node < nodes.Length; node++)
        {
            if (ids[node] != Unrecorded && !isAwaited[node])
                tracer.Await(ids[node]);
        }
        tracer.Resume();
    }

    public void Expect(int node, int from) => ids[node] = tracer.NextReceive(from, Tags.Tile);

    public void Ran(int node, int thread, ThreadClock began)
    {
        var ended = ThreadClock.Now();
        ids[node] = tracer.AddTask(nodes[node].Kind, thread, began, ended, After(node, thread));
    }

    /// <summary>The ids that a node waited for. They are valid until the thread's next call.</summary>
    public ReadOnlySpan<long> After(int node, int thread)
    {
        var after = lists[thread];
        after.Clear();
        lock (gate)
            Collect(node, after);
        return CollectionsMarshal.AsSpan(after);
    }

    /// <summary>A join is recorded when the first task or send turns out to have waited for it.</summary>
    private void Collect(int node, List<long> after)
    {
        int first = after.Count;
        bool followsTask = false;
        foreach (int earlier in prerequisites.AsSpan(firstPrerequisite[node]..firstPrerequisite[node + 1]))
        {
            if (nodes[earlier].Kind == TaskGraph.JoinKind && ids[earlier] == Unrecorded)
                RecordJoin(earlier, after);
            if (ids[earlier] != Unrecorded && (after.Count == first || after[^1] != ids[earlier]))
                after.Add(ids[earlier]);
            followsTask |= nodes[earlier].Kind != TaskGraph.MessageKind;
            isAwaited[earlier] = true;
        }
        if (!followsTask)
            after.Add(start);
    }

    private void RecordJoin(int join, List<long> scratch)
    {
        int first = scratch.Count;
        Collect(join, scratch);
        var now = new ThreadClock(ThreadClock.WallNow, 0);
        var after = CollectionsMarshal.AsSpan(scratch)[first..];
        ids[join] = after.Length == 1 ? after[0] : tracer.AddTask(Operation.Join, 0, now, now, after);
        CollectionsMarshal.SetCount(scratch, first);
    }
}
