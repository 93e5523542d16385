using System.Diagnostics;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;
using ParallelLp.Ordering.Requests;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Ordering;

/// <summary>
/// The greedy pass that tells whether a graph is worth dissecting. It runs on one core, so if it proves slow, a
/// dissection takes its place. Where ranks are idle, they begin that dissection at once, in case it is wanted.
/// </summary>
internal static class FirstScreening
{
    private const string Name = "amf";

    /// <summary>A greedy order of a smaller graph is done before a dissection would have got far.</summary>
    private const long LeastSizeToDissectAhead = 500_000;

    private const int LeastIdleRanks = 3;

    /// <summary>Only <see cref="OrderingOutcome.Ahead"/> depends on the idle ranks.</summary>
    public static OrderingOutcome Of(Graph graph, OrderingRequest request)
    {
        long size = Subgraph.SizeOf(graph);
        var budget = new WorkBudget(Effort.GreedyWork(size));
        var (greedy, ahead) = size >= LeastSizeToDissectAhead && request.Idle is { Count: >= LeastIdleRanks } idle
            ? SideBySide(graph, request, budget, idle)
            : (new Trials(graph, request with { Budget = budget }).Greedy(Name, GreedyRule.Fill), null);
        var outcome = OrderingOutcome.None.With(greedy);
        return greedy.Found is null && budget.Left < 0
            ? outcome.With(ahead ?? new Trials(graph, request).Dissection())
            : outcome with { Ahead = ahead };
    }

    private static (Trial Greedy, Trial? Dissection) SideBySide(
        Graph graph, OrderingRequest request, WorkBudget budget, IIdleRanks idle)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Token);
        var (began, compressed) = (Stopwatch.GetTimestamp(), new CompressedGraph(graph, request.Weak));
        Trial? greedy = null, dissection = null;
        var settings = new JobSettings(JobKind.Screening, GreedyRule.Fill, request.FlopLimit, WorkLimit: budget.Left);
        var side = new SideJob(idle, compressed.Subgraph, settings, answer =>
        {
            budget.Spend(answer.Cost);
            int[]? order = answer.Values is [] ? null : compressed.Expand(answer.Values);
            greedy = new Trials(graph, request).Of(Name, began, order);
            if (greedy.Found is { } found && !Effort.PaysToDissect(found.Flops, Subgraph.SizeOf(graph)))
                stop.Cancel();
        });
        try
        {
            dissection = new Trials(graph, request with { Idle = side, Token = stop.Token }).Dissection(compressed);
        }
        catch (OperationCanceledException) when (!request.Token.IsCancellationRequested)
        {
            // The greedy order will do. Ranks that are still at work are called off with their next command.
        }
        side.Wait(request.Token);
        return (greedy!, dissection);
    }
}
