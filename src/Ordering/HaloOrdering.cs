using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;

namespace ParallelLp.Ordering;

/// <summary>Orders one domain of a graph, with its separator as a halo (Pellegrini, Roman and Amestoy).</summary>
internal static class HaloOrdering
{
    /// <summary>
    /// The interior's columns of L, which no other domain and no order of the halo can change. They make a forest, and
    /// the rows of its roots are in the halo.
    /// </summary>
    public static Elimination Eliminate(Subgraph domain, Arena arena)
    {
        var (graph, interior) = (domain.Graph, domain.Interior);
        var greedy = new GreedyOrdering(GreedyRule.Fill, double.PositiveInfinity, CancellationToken.None);
        int[] order = [.. greedy.Order(domain, arena).Order, .. Enumerable.Range(interior, graph.Vertices - interior)];
        if (domain.Weak is { } weak && weak.Contains(true))
            order = WeakVertices.Delay(graph, order, [.. weak, .. Enumerable.Repeat(true, graph.Vertices - interior)]);
        return WithoutHalo(EliminationTree.Analyse(graph, order, "amf"), interior);
    }

    private static Elimination WithoutHalo(Elimination whole, int interior)
    {
        var (order, parent, counts) = (new int[interior], new int[interior], new int[interior]);
        var kept = new int[whole.Order.Length];
        for (int position = kept.Length - 1, next = interior; position >= 0; position--)
        {
            kept[position] = whole.Order[position] < interior ? --next : -1;
            if (kept[position] < 0)
                continue;
            (order[next], counts[next]) = (whole.Order[position], whole.ColumnCount[position]);
            parent[next] = whole.Parent[position] < 0 ? -1 : kept[whole.Parent[position]];
        }
        return new Elimination(whole.Name, order, parent, counts);
    }
}
