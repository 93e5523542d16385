namespace ParallelLp.Ordering.Graphs;

/// <summary>Vertices with so many neighbours that they belong at the end, and would only slow an ordering.</summary>
internal static class DenseRows
{
    private const int TimesRootOfOrder = 10;
    private const int TimesMeanDegree = 3;

    public static (int[] Sparse, int[] Dense) Split(Graph graph)
    {
        double threshold = Math.Max(
            TimesRootOfOrder * Math.Sqrt(graph.Vertices), TimesMeanDegree * (double)graph.Arcs / graph.Vertices);
        var sparse = GC.AllocateUninitializedArray<int>(graph.Vertices);
        var dense = new List<int>();
        for (int vertex = 0; vertex < graph.Vertices; vertex++)
        {
            if (graph.Degree(vertex) > threshold)
                dense.Add(vertex);
            else
                sparse[vertex - dense.Count] = vertex;
        }
        Array.Resize(ref sparse, graph.Vertices - dense.Count);
        return (sparse, [.. dense]);
    }
}
