using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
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
        if (request is { Method: OrderingMethod.Auto, Custom: null, Budget: null })
            return FirstScreening.Of(graph, request);
        var trials = new Trials(graph, request);
        return OrderingOutcome.None.With(request switch
        {
            { Custom: { } custom } => trials.Run("custom", () => Checked(custom(graph), graph.Vertices)),
            { Method: OrderingMethod.Metis } => trials.Run("metis", () => Metis.Order(graph)),
            { Method: OrderingMethod.ReverseCuthillMcKee } =>
                trials.Run("rcm", () => ReverseCuthillMcKee.Order(graph, request.Token)),
            { Method: OrderingMethod.NestedDissection } => trials.Dissection(),
            { Method: OrderingMethod.MinimumDegree } => trials.Greedy("mmd", GreedyRule.MultipleMinimumDegree),
            _ => trials.Greedy("amf", GreedyRule.Fill),
        });
    }

    /// <summary>Adds to what <see cref="Screen"/> found the orderings that its flops pay for.</summary>
    public static OrderingOutcome Improve(Graph graph, OrderingRequest request, OrderingOutcome screened)
    {
        if (request.Method != OrderingMethod.Auto || request.Custom is not null || screened.SkippedGreedy)
            return screened;
        double greedyFlops = screened.Best?.Flops ?? request.FlopLimit;
        long size = Subgraph.SizeOf(graph);
        if (graph.Vertices <= DissectionStep.SmallGraph || !Effort.PaysToDissect(greedyFlops, size))
            return screened;

        var outcome = screened.With(screened.Ahead ?? new Trials(graph, request).Dissection());
        if (outcome.Best is not { } best || greedyFlops > Effort.CloseFlops * best.Flops)
            return outcome;

        var toBeat = new Trials(graph, request with { FlopLimit = best.Flops, Budget = null });
        var trials = new Trial[Math.Min(OtherGreedyOrderings.Length, Effort.Retries(best.Flops, size))];
        request.Team.For(trials.Length, (k, _) =>
            trials[k] = toBeat.Greedy(OtherGreedyOrderings[k].Name, OtherGreedyOrderings[k].Rule));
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
        var trial = new Trials(graph, request).Run($"{best.Name}-cut", () => ChainCutter.Order(graph, best, time.Work));
        bool wins = trial.Found is { } cut && IterationTime.Of(cut).Beats(time);
        return improved.With(trial) with { Best = wins ? trial.Found : best };
    }

    private static int[] Checked(int[] order, int vertices) => Permutation.Fault(order, vertices) is { } fault
        ? throw new SolverException(FaultKind.Usage, $"the custom ordering is not a permutation: {fault}")
        : order;
}
