using System.Diagnostics;
using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;
using ParallelLp.Ordering.Primitives;
using ParallelLp.Ordering.Requests;

namespace ParallelLp.Ordering;

/// <summary>Finds an order that is quick to factor. It depends on the graph and the method alone.</summary>
internal static class Orderer
{
    private static readonly (string Name, GreedyRule Rule)[] OtherGreedyOrderings =
        [("ammf", GreedyRule.MeanFill), ("amind", GreedyRule.NetFill), ("amd", GreedyRule.ApproximateDegree)];

    public static OrderingOutcome Order(Graph graph, OrderingRequest request) =>
        Balance(graph, request, Improve(graph, request, Screen(graph, request)));

    /// <summary>Runs the method that was asked for, or else one quick greedy pass.</summary>
    public static OrderingOutcome Screen(Graph graph, OrderingRequest request)
    {
        request.Token.ThrowIfCancellationRequested();
        return OrderingOutcome.None.With(request switch
        {
            { Custom: { } custom } => Try("custom", graph, request, () => Checked(custom(graph), graph.Vertices)),
            { Method: OrderingMethod.Metis } => Try("metis", graph, request, () => Metis.Order(graph)),
            { Method: OrderingMethod.ReverseCuthillMcKee } =>
                Try("rcm", graph, request, () => ReverseCuthillMcKee.Order(graph, request.Token)),
            { Method: OrderingMethod.NestedDissection } => TryDissection(graph, request),
            { Method: OrderingMethod.MinimumDegree } =>
                TryGreedy("mmd", GreedyRule.MultipleMinimumDegree, graph, request),
            _ => TryGreedy("amf", GreedyRule.Fill, graph, request),
        });
    }

    /// <summary>Adds to what <see cref="Screen"/> found the orderings that its flops pay for.</summary>
    public static OrderingOutcome Improve(Graph graph, OrderingRequest request, OrderingOutcome screened)
    {
        if (request.Method != OrderingMethod.Auto || request.Custom is not null)
            return screened;
        double greedyFlops = screened.Best?.Flops ?? request.FlopLimit;
        long size = Subgraph.SizeOf(graph);
        if (graph.Vertices <= DissectionStep.SmallGraph || !Effort.PaysToDissect(greedyFlops, size))
            return screened;

        var outcome = screened.With(TryDissection(graph, request));
        if (outcome.Best is not { } best || greedyFlops > Effort.CloseFlops * best.Flops)
            return outcome;

        var toBeat = request with { FlopLimit = best.Flops, Budget = null };
        var trials = new Trial[Math.Min(OtherGreedyOrderings.Length, Effort.Retries(best.Flops, size))];
        request.Team.For(trials.Length, (k, _) =>
            trials[k] = TryGreedy(OtherGreedyOrderings[k].Name, OtherGreedyOrderings[k].Rule, graph, toBeat));
        return trials.Aggregate(outcome, (sum, trial) => sum.With(trial));
    }

    /// <summary>
    /// The fewest flops may lie along a chain that only one core can factor. If so, this cuts the chain, and chooses
    /// between the two orders by their predicted times. Only our own methods are altered so.
    /// </summary>
    public static OrderingOutcome Balance(Graph graph, OrderingRequest request, OrderingOutcome improved)
    {
        if (request is not { Method: OrderingMethod.Auto or OrderingMethod.NestedDissection, Custom: null }
            || improved.Best is not { } best
            || IterationTime.Of(best) is not { IsBoundByPath: true } time)
        {
            return improved;
        }
        request.Token.ThrowIfCancellationRequested();
        var trial = Try($"{best.Name}-cut", graph, request, () => ChainCutter.Order(graph, best, time.Work));
        bool wins = trial.Found is { } cut && IterationTime.Of(cut).Beats(time);
        return improved.With(trial) with { Best = wins ? trial.Found : best };
    }

    private static Trial Try(string name, Graph graph, OrderingRequest request, Func<int[]?> find)
    {
        long began = Stopwatch.GetTimestamp();
        var order = find();
        if (order is not null && request.Weak is { } weak)
            order = WeakVertices.Delay(graph, order, weak);
        var elimination = order is null ? null : EliminationTree.Analyse(graph, order, name);
        return new Trial(
            name, elimination?.Flops <= request.FlopLimit ? elimination : null, Stopwatch.GetElapsedTime(began));
    }

    private static Trial TryGreedy(string name, GreedyRule rule, Graph graph, OrderingRequest request) =>
        Try(name, graph, request, () =>
        {
            using var arena = new Arena();
            var compressed = new CompressedGraph(graph, request.Weak);
            var greedy = new GreedyOrdering(rule, request.FlopLimit, request.Token) { Budget = request.Budget };
            var order = greedy.OrderWhole(compressed.Subgraph, arena);
            return order is null ? null : compressed.Expand(order);
        });

    private static Trial TryDissection(Graph graph, OrderingRequest request) => Try("nd", graph, request, () =>
    {
        var compressed = new CompressedGraph(graph, request.Weak);
        var pool = new JobPool(compressed.Subgraph, request);
        return compressed.Expand(pool.Run(new NestedDissection(compressed.Subgraph, pool).Order).Order);
    });

    private static int[] Checked(int[] order, int vertices) => Permutation.Fault(order, vertices) is { } fault
        ? throw new SolverException(FaultKind.Usage, $"the custom ordering is not a permutation: {fault}")
        : order;
}
