using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Greedy;

internal static class MinimumFill
{
    public static RegionOrder? Order(Region region, double flopLimit, CancellationToken token)
    {
        using var arena = new Arena();
        var graph = new QuotientGraph(region, arena);
        var queue = new BucketQueue(region.Graph.Vertices, 64 << 6, arena);
        for (int v = region.Interior - 1; v >= 0; v--)
        {
            if (graph.Weight(v) > 0)
                queue.Set(v, Key(graph.Degree(v), 0, 1));
        }
        while (queue.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            int pivot = queue.First;
            queue.Remove(pivot);
            foreach (int v in graph.Eliminate(pivot))
            {
                if (graph.Weight(v) == 0)
                    queue.Remove(v);
                else
                    queue.Set(v, Key(graph.Degree(v), graph.Degree(pivot) - graph.Weight(v), graph.Weight(v)));
            }
            if (graph.Flops > flopLimit)
                return null;
        }
        return new RegionOrder(graph.Order, graph.Flops);
    }

    private static int Key(float degree, float clique, float weight) =>
        (BitConverter.SingleToInt32Bits(1 + Math.Max(0, (degree - clique) * (degree + clique - 1)) / weight) >> 17) - (127 << 6);
}
