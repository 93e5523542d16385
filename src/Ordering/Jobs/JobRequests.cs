using System.Runtime.InteropServices;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Jobs;

/// <summary>The messages that send ranks jobs on one graph. The graph is packed once, for all that need it.</summary>
internal sealed class JobRequests(Subgraph whole)
{
    /// <summary>The graph, and then the last jobs that were sent with it.</summary>
    private List<int>? afterGraph;

    private int graphLength;

    /// <summary>The message holds until the next call.</summary>
    public ReadOnlySpan<int> For(IEnumerable<OrderingJob> jobs, bool withGraph)
    {
        var message = withGraph ? AfterGraph() : [];
        if (!withGraph)
            JobMessage.WriteGraph(message, null);
        foreach (var job in jobs)
            JobMessage.WriteJob(message, job);
        return CollectionsMarshal.AsSpan(message);
    }

    private List<int> AfterGraph()
    {
        if (afterGraph is null)
        {
            // The vertices of a job seldom take more room than the graph's own lists of them.
            afterGraph = new List<int>((int)Math.Min(Subgraph.SizeOf(whole.Graph), Array.MaxLength));
            JobMessage.WriteGraph(afterGraph, whole);
            graphLength = afterGraph.Count;
        }
        CollectionsMarshal.SetCount(afterGraph, graphLength);
        return afterGraph;
    }
}
