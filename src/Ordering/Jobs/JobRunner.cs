using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Separators;

namespace ParallelLp.Ordering.Jobs;

/// <summary>Runs jobs on one graph, one after another in the same memory, for a thread or an idle rank.</summary>
internal sealed class JobRunner(Subgraph whole) : IDisposable
{
    private readonly Arena arena = new();

    private SubgraphExtractor Extractor => field ??= new SubgraphExtractor(whole);

    public JobAnswer Run(OrderingJob job, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        arena.Reset();
        var settings = job.Settings;
        var greedy = new GreedyOrdering(settings.Rule, settings.FlopLimit, token);
        if (settings.Kind == JobKind.Screening)
        {
            var budget = new WorkBudget(settings.WorkLimit);
            int[]? order = (greedy with { Budget = budget }).OrderWhole(whole, arena);
            return new JobAnswer(order ?? [], settings.WorkLimit - budget.Left);
        }
        if (settings.Kind == JobKind.Greedy)
        {
            var (order, flops) = greedy.Order(Extractor.WithHalo(job.Vertices, job.Eliminated), arena);
            return new JobAnswer(order, flops);
        }
        var style = BisectionStyle.Numbered(settings.Style);
        var bisector = new Bisector(Extractor.WithoutHalo(job.Vertices), style, settings.Seed, arena);
        var (labels, cost) = bisector.Separate(settings.Starts, token);
        return new JobAnswer(labels, cost);
    }

    public void Dispose() => arena.Dispose();
}
