using CsCheck;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Tests.Ordering;

internal static class TestGraphs
{
    /// <summary>Graphs like those of normal equations: cliques of mixed sizes, with some twins and some hubs.</summary>
    public static Gen<Graph> UpTo(int vertices) =>
        Gen.Select(Gen.Int[0, vertices], Gen.Int, (size, seed) => Mixed(size, new Random(seed)));

    public static Graph FromCliques(int vertices, IEnumerable<IEnumerable<int>> cliques)
    {
        var neighbours = Enumerable.Range(0, vertices).Select(_ => new HashSet<int>()).ToArray();
        foreach (int[] clique in cliques.Select(clique => clique.ToArray()))
        {
            foreach (int vertex in clique)
                neighbours[vertex].UnionWith(clique.Where(other => other != vertex));
        }
        var start = new int[vertices + 1];
        for (int vertex = 0; vertex < vertices; vertex++)
            start[vertex + 1] = start[vertex] + neighbours[vertex].Count;
        return new Graph(start, [.. neighbours.SelectMany(set => set)]);
    }

    public static Graph Grid(int width, int height, int depth = 1) =>
        FromCliques(width * height * depth, GridEdges(width, height, depth));

    public static IEnumerable<int[]> GridEdges(int width, int height, int depth = 1) =>
        from vertex in Enumerable.Range(0, width * height * depth)
        from axis in new[] { (Step: 1, Size: width), (Step: width, Size: height), (Step: width * height, Size: depth) }
        where vertex / axis.Step % axis.Size > 0
        select new[] { vertex - axis.Step, vertex };

    /// <summary>The first <paramref name="hubs"/> vertices are joined to all, and there are no other edges.</summary>
    public static Graph Arrow(int vertices, int hubs) => FromCliques(
        vertices, Enumerable.Range(hubs, vertices - hubs).Select(row => Enumerable.Range(0, hubs).Append(row)));

    /// <summary>Each vertex has edges to random others, so that no separator is small.</summary>
    public static Graph Expander(int vertices, int edgesPerVertex)
    {
        var random = new Random(1);
        return FromCliques(
            vertices,
            Enumerable.Range(0, vertices * edgesPerVertex).Select(k => new[] { k % vertices, random.Next(vertices) }));
    }

    /// <summary>The same graph under random numbers.</summary>
    public static Graph Shuffled(Graph graph)
    {
        var number = RandomOrder(graph.Vertices, seed: 1);
        return FromCliques(graph.Vertices, Edges(graph).Select(edge => edge.Select(vertex => number[vertex])));
    }

    public static IEnumerable<int[]> Edges(Graph graph) => Enumerable.Range(0, graph.Vertices).SelectMany(
        vertex => graph.Neighbours(vertex).ToArray().Select(other => new[] { vertex, other }));

    public static int[] RandomOrder(int vertices, int seed)
    {
        int[] order = [.. Enumerable.Range(0, vertices)];
        new Random(seed).Shuffle(order);
        return order;
    }

    private static Graph Mixed(int vertices, Random random)
    {
        int span = random.Next(2) == 0 ? vertices : 12, largest = random.Next(3, 9), hubs = random.Next(4);
        int twins = random.Next(2) + 1;
        var cliques = new List<int[]>();
        for (int left = random.Next(2 * vertices); left > 0; left--)
        {
            int first = random.Next(vertices);
            var members = Enumerable.Range(0, random.Next(2, largest)).Select(_ => first + random.Next(span));
            cliques.Add([.. members.Append(random.Next(2 * hubs) < hubs ? random.Next(hubs) : first)]);
        }
        return FromCliques(vertices, cliques.Select(clique => clique.SelectMany(
            member => Enumerable.Range(member / twins * twins, twins).Select(vertex => vertex % vertices))));
    }
}
