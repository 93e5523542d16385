using System.Diagnostics;
using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;
using ParallelLp.Ordering.Requests;

namespace ParallelLp.Ordering;

/// <summary>
/// The greedy pass that tells whether a graph is worth dissecting. It runs on one core, so if it proves slow, a
/// dissection takes its place. Other ranks and threads begin that dissection at once, in case it is wanted.
/// </summary>
internal static class FirstScreening
{
    private const string Name = "amf";

    /// <summary>A greedy order of a smaller graph is done before a dissection would have got far.</summary>
    private const long LeastSizeToDissectAhead = 500_000;

    /// <summary>
    /// One rank takes the greedy pass. Rank 0 looks for its answer only while it collects the jobs of other ranks.
    /// </summary>
    private const int LeastIdleRanks = 3;

    /// <summary>Only <see cref="OrderingOutcome.Ahead"/> depends on the ranks and threads.</summary>
    public static OrderingOutcome Of(Graph graph, OrderingRequest request)
    {
        long size = Subgraph.SizeOf(graph);
        var budget = new WorkBudget(Effort.GreedyWork(size));
        bool hasRoom = MemoryCeiling.Limit is null, hasCores = request.Team.Size > 1 || HasRanks(request);
        var (greedy, ahead) = size >= LeastSizeToDissectAhead && hasCores && hasRoom
            ? SideBySide(graph, request, budget)
            : (new Trials(graph, request with { Budget = budget }).Greedy(Name, GreedyRule.Fill), null);
        var outcome = OrderingOutcome.None.With(greedy);
        return greedy.Found is null && budget.Left < 0
            ? outcome.With(ahead ?? new Trials(graph, request).Dissection())
            : outcome with { Ahead = ahead };
    }

    private static bool HasRanks(OrderingRequest request) => request.Idle is { Count: >= LeastIdleRanks };

    /// <summary>The greedy pass runs on an idle rank if there are enough, and else on one of the threads.</summary>
    private static (Trial Greedy, Trial? Dissection) SideBySide(Graph graph, OrderingRequest request, WorkBudget budget)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Token);
        var (began, compressed) = (Stopwatch.GetTimestamp(), new CompressedGraph(graph, request.Weak));
        var trials = new Trials(graph, request with { Budget = budget });
        Trial? greedy = null, dissection = null;
        void Take(Trial trial)
        {
            if ((greedy = trial).Found is { } found && !Effort.PaysToDissect(found.Flops, Subgraph.SizeOf(graph)))
                stop.Cancel();
        }

        void TakeAnswer(JobAnswer answer)
        {
            budget.Spend(answer.Cost);
            Take(trials.Of(Name, began, answer.Values is [] ? null : compressed.Expand(answer.Values)));
        }

        var settings = new JobSettings(JobKind.Screening, GreedyRule.Fill, request.FlopLimit, WorkLimit: budget.Left);
        var side = HasRanks(request) ? new SideJob(request.Idle!, compressed.Subgraph, settings, TakeAnswer) : null;
        try
        {
            Action? onThread = side is null ? () => Take(trials.Greedy(Name, GreedyRule.Fill, compressed)) : null;
            var ahead = new Trials(graph, request with { Idle = side ?? request.Idle, Token = stop.Token });
            dissection = ahead.Dissection(compressed, onThread);
        }
        catch (OperationCanceledException) when (!request.Token.IsCancellationRequested)
        {
            // The greedy order will do. Ranks that are still at work are called off with their next command.
        }
        side?.Wait(request.Token);
        return (greedy!, dissection);
    }
}
