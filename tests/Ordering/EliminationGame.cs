using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Tests.Ordering;

/// <summary>Elimination by its definition: a vertex leaves, and its neighbours become a clique.</summary>
internal sealed class EliminationGame(Graph graph)
{
    private readonly HashSet<int>[] neighbours =
        [.. Enumerable.Range(0, graph.Vertices).Select(vertex => graph.Neighbours(vertex).ToArray().ToHashSet())];

    public IReadOnlySet<int> Neighbours(int vertex) => neighbours[vertex];

    /// <summary>Returns the rows below the diagonal in the vertex's column.</summary>
    public IReadOnlySet<int> Eliminate(int vertex)
    {
        foreach (int neighbour in neighbours[vertex])
        {
            neighbours[neighbour].UnionWith(neighbours[vertex]);
            neighbours[neighbour].ExceptWith([vertex, neighbour]);
        }
        return neighbours[vertex];
    }

    public double Flops(IEnumerable<int> order) =>
        order.Select(vertex => Eliminate(vertex).Count + 1.0).Sum(count => count * count);
}
