using System.Diagnostics;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;

namespace ParallelLp.Ordering;

/// <summary>Finds an order of elimination with few flops.</summary>
internal static class Orderer
{
    public static OrderingOutcome Order(Graph graph, OrderingRequest request) =>
        Improve(graph, request, Screen(graph, request));

    public static OrderingOutcome Screen(Graph graph, OrderingRequest request)
    {
        long began = Stopwatch.GetTimestamp();
        var (name, order) = request switch
        {
            { Custom: { } custom } => ("custom", Checked(custom(graph), graph.Vertices)),
            { Method: OrderingMethod.Metis } => ("metis", Metis.Order(graph)),
            { Method: OrderingMethod.ReverseCuthillMcKee } => ("rcm", ReverseCuthillMcKee.Order(graph, request.Token)),
            _ => ("amf", MinimumFill.Order(Region.Whole(graph), request.FlopLimit, request.Token)?.Order),
        };
        if (order is not null && request.Weak is { } weak)
            order = WeakVertices.Delay(graph, order, weak);
        var elimination = order is null ? null : EliminationTree.Analyse(graph, order, name);
        return OrderingOutcome.None.With(
            name, elimination?.Flops <= request.FlopLimit ? elimination : null, Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    public static OrderingOutcome Improve(Graph graph, OrderingRequest request, OrderingOutcome screened) => screened;

    private static int[] Checked(int[] order, int vertices) => Permutation.Fault(order, vertices) is { } fault
        ? throw new SolverException(FaultKind.Usage, $"the custom ordering is not a permutation: {fault}")
        : order;
}
