namespace ParallelLp.Ordering.Graphs;

/// <summary>
/// A part of a graph that can be ordered on its own. The first <paramref name="Interior"/> vertices are to be ordered.
/// The rest are its halo: all their other neighbours, which are eliminated later. Edges within the halo are left out,
/// since they change no column of the interior.
/// </summary>
/// <param name="Graph">The interior and the halo.</param>
/// <param name="Weight">
/// The number of indistinguishable rows that each vertex stands for. A halo vertex of weight 0 stands for a connected
/// part that is eliminated already, and so joins its neighbours, also those in the halo, into a clique.
/// </param>
/// <param name="Interior">The number of vertices to order.</param>
internal sealed record Region(Graph Graph, int[] Weight, int Interior)
{
    public static Region Whole(Graph graph)
    {
        var weight = GC.AllocateUninitializedArray<int>(graph.Vertices);
        Array.Fill(weight, 1);
        return new Region(graph, weight, graph.Vertices);
    }
}

/// <summary>An order of a region's interior, and the flops of those columns of L.</summary>
internal sealed record RegionOrder(int[] Order, double Flops);
