using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering;

/// <summary>
/// A breadth-first order that takes each vertex's neighbours by rising degree, reversed. It keeps the envelope small.
/// Each component starts from a pseudo-peripheral vertex, found as George and Liu do.
/// </summary>
internal sealed class ReverseCuthillMcKee
{
    private readonly Graph graph;
    private readonly int[] order;
    private readonly int[] level;
    private readonly long[] byDegree;

    private ReverseCuthillMcKee(Graph graph)
    {
        this.graph = graph;
        order = new int[graph.Vertices];
        level = new int[graph.Vertices];
        byDegree = new long[graph.Vertices];
    }

    public static int[] Order(Graph graph, CancellationToken token)
    {
        var search = new ReverseCuthillMcKee(graph);
        for (int vertex = 0, placed = 0; vertex < graph.Vertices; vertex++)
        {
            if (search.level[vertex] == 0)
                placed += search.OrderComponent(vertex, search.order.AsSpan(placed), token);
        }
        Array.Reverse(search.order);
        return search.order;
    }

    /// <summary>Restarts from a slim vertex of the last level until the levels grow no deeper.</summary>
    private int OrderComponent(int root, Span<int> queue, CancellationToken token)
    {
        for (int depth = 0; ;)
        {
            token.ThrowIfCancellationRequested();
            var component = queue[..Search(root, queue)];
            if (level[component[^1]] <= depth)
                return component.Length;
            root = component[^1];
            depth = level[root];
            foreach (int vertex in component)
            {
                if (level[vertex] == depth && graph.Degree(vertex) < graph.Degree(root))
                    root = vertex;
                level[vertex] = 0;
            }
        }
    }

    private int Search(int root, Span<int> queue)
    {
        (queue[0], level[root]) = (root, 1);
        int reached = 1;
        for (int head = 0; head < reached; head++)
        {
            int found = 0;
            foreach (int neighbour in graph.Neighbours(queue[head]))
            {
                if (level[neighbour] != 0)
                    continue;
                level[neighbour] = level[queue[head]] + 1;
                byDegree[found++] = (long)graph.Degree(neighbour) << 32 | (uint)neighbour;
            }
            var children = byDegree.AsSpan(0, found);
            children.Sort();
            foreach (long child in children)
                queue[reached++] = (int)child;
        }
        return reached;
    }
}
