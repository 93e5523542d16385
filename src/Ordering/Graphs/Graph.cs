namespace ParallelLp.Ordering.Graphs;

/// <summary>
/// An undirected graph in compressed rows. Each edge is stored at both its ends, in no particular order,
/// and no vertex is its own neighbour.
/// </summary>
internal sealed class Graph(int[] start, int[] adjacent)
{
    public int Vertices => Start.Length - 1;

    /// <summary>The number of stored neighbours, which is twice the number of edges.</summary>
    public int Arcs => Start[^1];

    public int[] Start { get; } = start;

    public int[] Adjacent { get; } = adjacent;

    public int Degree(int vertex) => Start[vertex + 1] - Start[vertex];

    public ReadOnlySpan<int> Neighbours(int vertex) => Adjacent.AsSpan(Start[vertex], Degree(vertex));
}
