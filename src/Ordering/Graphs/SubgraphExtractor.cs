namespace ParallelLp.Ordering.Graphs;

/// <summary>
/// Cuts subgraphs out of one graph, in time proportional to their size. Their vertices are numbered in the order given.
/// The subgraphs share one array of arcs, so each is valid only until the next is cut.
/// </summary>
internal sealed class SubgraphExtractor
{
    private const int Outside = -1, Unvisited = -2, Visited = -3;

    private readonly Subgraph whole;
    private readonly Graph graph;

    /// <summary>The number of each vertex in the subgraph being cut.</summary>
    private readonly int[] local;

    /// <summary>The vertex that has each number.</summary>
    private readonly int[] global;

    /// <summary>A count for each number, all zero between uses.</summary>
    private readonly int[] tally;

    private int[] adjacent = [];
    private int numbered;

    public SubgraphExtractor(Subgraph whole)
    {
        (this.whole, graph) = (whole, whole.Graph);
        (local, global, tally) = (new int[graph.Vertices], new int[graph.Vertices], new int[graph.Vertices]);
        Array.Fill(local, Outside);
    }

    /// <summary>The vertex behind each number of the subgraph that was cut last.</summary>
    public ReadOnlySpan<int> LastVertices => global.AsSpan(0, numbered);

    /// <summary>The graph that the vertices induce.</summary>
    public Subgraph WithoutHalo(int[] vertices)
    {
        Begin(vertices, whole.SizeOf(vertices));
        var (start, numbers, arcs) = (new int[vertices.Length + 1], local, adjacent);
        for (int k = 0, end = 0; k < vertices.Length; k++)
        {
            foreach (int neighbour in graph.Neighbours(vertices[k]))
            {
                int number = arcs[end] = numbers[neighbour];
                end += 1 + (number >> 31);
            }
            start[k + 1] = end;
        }
        return Finish(vertices, start);
    }

    /// <summary>The vertices and their halo, as they are once <paramref name="eliminated"/> have gone.</summary>
    public Subgraph WithHalo(int[] vertices, int[] eliminated)
    {
        Begin(vertices, 2 * (whole.SizeOf(vertices) + whole.SizeOf(eliminated)));
        var elements = Elements(eliminated);
        var start = Layout(vertices.Length, elements);
        Link(start, vertices.Length, elements);
        foreach (int vertex in eliminated)
            local[vertex] = Outside;
        return Finish(vertices, start);
    }

    private void Begin(int[] vertices, long arcs)
    {
        if (adjacent.Length < arcs)
            adjacent = GC.AllocateUninitializedArray<int>((int)Math.Min(arcs, Array.MaxLength));
        numbered = 0;
        foreach (int vertex in vertices)
            Number(vertex);
    }

    private int Number(int vertex)
    {
        if (local[vertex] == Outside)
            (global[numbered], local[vertex]) = (vertex, numbered++);
        return local[vertex];
    }

    /// <summary>The elements that the eliminated vertices leave: the neighbours of each connected part.</summary>
    private List<int[]> Elements(int[] eliminated)
    {
        foreach (int vertex in eliminated)
            local[vertex] = Unvisited;
        var elements = new List<int[]>();
        var element = new List<int>();
        var queue = new Queue<int>();
        foreach (int root in eliminated)
        {
            if (local[root] == Visited)
                continue;
            local[root] = Visited;
            for (queue.Enqueue(root); queue.TryDequeue(out int vertex);)
            {
                foreach (int neighbour in graph.Neighbours(vertex))
                {
                    int number = Number(neighbour);
                    if (number == Unvisited)
                    {
                        local[neighbour] = Visited;
                        queue.Enqueue(neighbour);
                    }
                    else if (number != Visited && tally[number] <= elements.Count)
                    {
                        tally[number] = elements.Count + 1;
                        element.Add(number);
                    }
                }
            }
            elements.Add([.. element]);
            element.Clear();
        }
        Array.Clear(tally, 0, numbered);
        return elements;
    }

    /// <summary>Where each list ends, from which <see cref="Link"/> fills it backwards.</summary>
    private int[] Layout(int interior, List<int[]> elements)
    {
        for (int k = 0; k < interior; k++)
        {
            int degree = 0;
            foreach (int neighbour in graph.Neighbours(global[k]))
            {
                int number = Number(neighbour);
                degree += number >= 0 ? 1 : 0;
                if (number >= interior)
                    tally[number]++;
            }
            tally[k] = degree;
        }
        var end = new int[numbered + elements.Count + 1];
        Array.Copy(tally, end, numbered);
        Array.Clear(tally, 0, numbered);
        for (int part = 0; part < elements.Count; part++)
        {
            end[numbered + part] = elements[part].Length;
            foreach (int number in elements[part])
                end[number]++;
        }
        for (int k = 1; k < end.Length; k++)
            end[k] += end[k - 1];
        return end;
    }

    private void Link(int[] next, int interior, List<int[]> elements)
    {
        for (int k = interior - 1; k >= 0; k--)
        {
            var neighbours = graph.Neighbours(global[k]);
            for (int arc = neighbours.Length - 1; arc >= 0; arc--)
            {
                int number = local[neighbours[arc]];
                if (number >= 0)
                    adjacent[--next[k]] = number;
                if (number >= interior)
                    adjacent[--next[number]] = k;
            }
        }
        for (int part = 0; part < elements.Count; part++)
        {
            foreach (int number in elements[part])
                (adjacent[--next[number]], adjacent[--next[numbered + part]]) = (numbered + part, number);
        }
    }

    private Subgraph Finish(int[] interior, int[] start)
    {
        var weight = new int[start.Length - 1];
        for (int number = 0; number < numbered; number++)
            (weight[number], local[global[number]]) = (whole.Weight[global[number]], Outside);
        var weak = whole.Weak is { } flags ? Array.ConvertAll(interior, vertex => flags[vertex]) : null;
        return new Subgraph(new Graph(start, adjacent), weight, interior.Length, weak);
    }
}
