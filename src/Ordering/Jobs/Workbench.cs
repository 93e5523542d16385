using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Separators;

namespace ParallelLp.Ordering.Jobs;

/// <summary>Runs jobs on one graph, one after another in the same memory, for a thread or an idle rank.</summary>
internal sealed class Workbench(Region whole) : IDisposable
{
    private readonly Arena arena = new();

    private RegionCutter Cutter => field ??= new RegionCutter(whole);

    public JobAnswer Run(OrderingJob job, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        arena.Reset();
        var recipe = job.Recipe;
        if (recipe.Kind == JobKind.Greedy)
        {
            var region = Cutter.WithHalo(job.Vertices, job.Eliminated);
            var (order, flops) = new GreedyOrdering(recipe.Rule, recipe.FlopLimit, token).Order(region, arena);
            return new JobAnswer(order, flops);
        }
        var style = BisectionStyle.Numbered(recipe.Style);
        var bisector = new Bisector(Cutter.WithoutHalo(job.Vertices), style, recipe.Seed, arena);
        var (labels, cost) = bisector.Separate(recipe.Starts, token);
        return new JobAnswer(labels, cost);
    }

    public void Dispose() => arena.Dispose();
}
