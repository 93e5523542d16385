using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Domains.Cutting;

/// <summary>What a vertex is to a <see cref="VertexFlow"/>.</summary>
internal enum Role : byte
{
    Unseen,
    Absent,
    Inner,
    Sink,
}

/// <summary>
/// Finds a smallest set of vertices that parts some sources from all that lies beyond a band around them. By Menger's
/// theorem it has one vertex on each of a largest set of disjoint paths across the band, which augmentation finds. A
/// path enters a vertex and leaves it, and a search may go back along a path that is there.
/// </summary>
internal sealed class VertexFlow(Graph graph)
{
    private const int Unused = -1, Source = -2, Closed = int.MaxValue;

    private readonly Role[] role = new Role[graph.Vertices];

    /// <summary>The vertex before each one on its path.</summary>
    private readonly int[] before = GC.AllocateUninitializedArray<int>(graph.Vertices);

    /// <summary>The last search that entered each vertex.</summary>
    private readonly int[] entered = new int[graph.Vertices];

    private readonly Step[] steps = GC.AllocateUninitializedArray<Step>(graph.Vertices);
    private readonly List<int> band = [];
    private int searches;
    private int stepCount;

    /// <summary>Of the smallest separators, the one nearest to the sources, which may be in it.</summary>
    /// <param name="sources">Where the band starts.</param>
    /// <param name="reach">How many arcs it takes in.</param>
    /// <param name="roleOf">Says which vertices are left out of the graph, and which count as beyond the band.</param>
    public (int[] Outside, int[] Separator) Separate(int[] sources, int reach, Func<int, Role> roleOf)
    {
        MarkBand(sources, reach, roleOf);
        while (Augment(sources))
            searches++;

        var outside = new int[stepCount];
        for (int step = 0; step < stepCount; step++)
            entered[outside[step] = steps[step].Left] = 0;
        int[] separator = [.. band.Where(vertex => entered[vertex] == searches)];
        foreach (int vertex in band)
            (role[vertex], entered[vertex]) = (Role.Unseen, 0);
        return (outside, separator);
    }

    private void MarkBand(int[] sources, int reach, Func<int, Role> roleOf)
    {
        searches = 1;
        band.Clear();
        band.AddRange(sources);
        foreach (int source in sources)
            (role[source], before[source]) = (Role.Inner, Unused);
        for (int next = 0; next < band.Count; next++)
        {
            int vertex = band[next];
            if (role[vertex] != Role.Inner)
                continue;
            if (next >= sources.Length && (reach -= graph.Degree(vertex)) < 0)
            {
                role[vertex] = Role.Sink;
                continue;
            }
            foreach (int other in graph.Neighbours(vertex))
            {
                if (role[other] != Role.Unseen)
                    continue;
                (role[other], before[other]) = (roleOf(other), Unused);
                entered[other] = role[other] == Role.Absent ? Closed : 0;
                band.Add(other);
            }
        }
    }

    /// <summary>
    /// Searches from all unused sources at once, breadth first, and takes one path from each that gets across. If none
    /// does, the steps hold all that the sources can reach.
    /// </summary>
    private bool Augment(int[] sources)
    {
        var (start, adjacent) = (graph.Start, graph.Adjacent);
        int count = 0, search = searches;
        foreach (int source in sources)
        {
            entered[source] = search;
            if (before[source] == Unused)
                steps[count] = new Step(source, source, Source, count++);
        }

        var ends = new int[count];
        bool hasCrossed = false;
        for (int next = 0; next < count; next++)
        {
            var (_, vertex, _, tree) = steps[next];
            if (ends[tree] > 0)
                continue;
            if (role[vertex] == Role.Sink)
            {
                (ends[tree], hasCrossed) = (next, true);
                continue;
            }
            for (int arc = start[vertex], end = start[vertex + 1]; arc <= end; arc++)
            {
                // After its neighbours, a vertex on a path leads back into itself.
                int other = arc < end ? adjacent[arc] : vertex;
                if (entered[other] >= search)
                    continue;
                entered[other] = search;
                steps[count++] = new Step(other, before[other] == Unused ? other : before[other], next, tree);
            }
        }
        stepCount = count;
        foreach (int end in ends.Where(end => end > 0))
            TakePath(end);
        return hasCrossed;
    }

    private void TakePath(int end)
    {
        for (int step = end; step != Source; step = steps[step].Previous)
        {
            var (vertex, _, previous, _) = steps[step];
            int from = previous == Source ? Source : steps[previous].Left;
            before[vertex] = from == vertex ? Unused : from;
        }
    }

    /// <summary>A search enters one vertex, and leaves it or, if it is on a path, the one before it.</summary>
    private readonly record struct Step(int Entered, int Left, int Previous, int Tree);
}
