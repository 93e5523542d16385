using System.Diagnostics;
using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;
using ParallelLp.Ordering.Requests;

namespace ParallelLp.Ordering;

/// <summary>Runs single orderings of a graph, and finds the factor that each gives.</summary>
internal sealed class Trials(Graph graph, OrderingRequest request)
{
    /// <param name="name">What the log calls it.</param>
    /// <param name="began">The timestamp at which it began.</param>
    /// <param name="order">What it found, or null if it gave up.</param>
    public Trial Of(string name, long began, int[]? order)
    {
        if (order is not null && request.Weak is { } weak)
            order = WeakVertices.Delay(graph, order, weak);
        var elimination = order is null ? null : EliminationTree.Analyse(graph, order, name);
        var time = Stopwatch.GetElapsedTime(began);
        return new Trial(name, elimination?.Flops <= request.FlopLimit ? elimination : null, time);
    }

    public Trial Run(string name, Func<int[]> find) => Of(name, Stopwatch.GetTimestamp(), find());

    public Trial Greedy(string name, GreedyRule rule, CompressedGraph? compressed = null)
    {
        long began = Stopwatch.GetTimestamp();
        using var arena = new Arena();
        compressed ??= new CompressedGraph(graph, request.Weak);
        var greedy = new GreedyOrdering(rule, request.FlopLimit, request.Token) { Budget = request.Budget };
        int[]? order = greedy.OrderWhole(compressed.Subgraph, arena);
        return Of(name, began, order is null ? null : compressed.Expand(order));
    }

    /// <param name="compressed">The compressed graph, if the caller has it.</param>
    /// <param name="beside">As <see cref="JobPool.Beside"/>.</param>
    public Trial Dissection(CompressedGraph? compressed = null, Action? beside = null)
    {
        long began = Stopwatch.GetTimestamp();
        compressed ??= new CompressedGraph(graph, request.Weak);
        var pool = new JobPool(compressed.Subgraph, request) { Beside = beside };
        int[] order = pool.Run(new NestedDissection(compressed.Subgraph, pool).Order).Order;
        return Of("nd", began, compressed.Expand(order));
    }
}
