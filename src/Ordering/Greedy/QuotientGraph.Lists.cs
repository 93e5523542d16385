using ParallelLp.Core.Sparse;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Primitives;

namespace ParallelLp.Ordering.Greedy;

// All lists share one array. A variable's list shrinks in place, and a new element goes at the end.
internal sealed unsafe partial class QuotientGraph
{
    private readonly int* lists;
    private readonly int capacity;
    private readonly int* spare;
    private readonly long* mark;
    private long lastMark;
    private int used;

    private void Load(Graph graph)
    {
        used = graph.Arcs;
        graph.Adjacent.AsSpan(0, used).CopyTo(new Span<int>(lists, used));
        bool unitWeights = !new ReadOnlySpan<int>(weight, vertices).ContainsAnyExcept(1);
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            int length = graph.Degree(vertex);
            int degree = unitWeights ? length : Gather.Sum(weight, graph.Neighbours(vertex));
            nodes[vertex] = new Node { Start = graph.Start[vertex], Length = length };
            variables.Degree[vertex] = degree;
            if (weight[vertex] == 0)
            {
                (absorber[vertex], overlap[vertex].Size) = (vertex, degree);
                largestElement = Math.Max(largestElement, degree);
            }
        }
        if (largestElement > 0)
            LoadElements();
    }

    /// <summary>Moves the parts that were eliminated beforehand to the front of their neighbours' lists.</summary>
    private void LoadElements()
    {
        needsExactDegrees = true;
        for (int variable = 0; variable < vertices; variable++)
        {
            if (weight[variable] == 0)
                continue;
            CatchUp(nodes + variable, None);
            long degree = variables.Degree[variable];
            foreach (int element in Members(variable)[..nodes[variable].Elements])
                degree += overlap[element].Size - weight[variable];
            variables.Degree[variable] = (int)Math.Min(degree, variables.RemainingWeight - weight[variable]);
        }
    }

    /// <summary>
    /// Rewrites a stale list. Each old pivot or absorbed element in it leads to a living element that has this
    /// variable as a member, and there are no others. Of these, <paramref name="newest"/> is left out.
    /// </summary>
    private void CatchUp(Node* node, int newest)
    {
        int* list = lists + node->Start;
        int elements = 0, others = 0;
        long seen = ++lastMark;
        if (newest != None)
            mark[newest] = seen;
        for (int k = 0; k < node->Length; k++)
        {
            int entry = list[k];
            if (absorber[entry] == None)
            {
                spare[others] = entry;
                others += weight[entry] != 0 ? 1 : 0;
                continue;
            }
            list[elements] = entry = DisjointSets.Root(new Span<int>(absorber, vertices), entry);
            elements += mark[entry] != seen ? 1 : 0;
            mark[entry] = seen;
        }
        new Span<int>(spare, others).CopyTo(new Span<int>(list + elements, others));
        (node->Elements, node->Length, node->Credit) = (elements, elements + others, 0);
    }

    /// <summary>Closes the gaps. Each list's first entry is swapped for its owner, so one sweep finds all.</summary>
    private void Compact()
    {
        for (int owner = 0; owner < vertices; owner++)
        {
            int start = nodes[owner].Start;
            if (nodes[owner].Length > 0)
                (nodes[owner].Start, lists[start]) = (lists[start], ~owner);
        }
        int to = 0;
        for (int from = 0; from < used;)
        {
            if (lists[from] >= 0)
            {
                from++;
                continue;
            }
            Node* node = nodes + ~lists[from];
            (lists[from], node->Start) = (node->Start, to);
            new Span<int>(lists + from, node->Length).CopyTo(new Span<int>(lists + to, node->Length));
            from += node->Length;
            to += node->Length;
        }
        used = to;
    }
}
