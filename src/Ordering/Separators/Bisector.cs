using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Separators;

/// <summary>
/// Finds a light vertex separator of a connected graph: coarsen it, separate the coarsest level from several
/// starts, and refine on each level back to the graph itself. Only the better half of the rivals go on each time.
/// </summary>
internal sealed unsafe class Bisector(Region region, BisectionStyle style, int seed, Arena arena)
{
    private const int CoarsestVertices = 150;

    /// <summary>Coarsening stops when a level keeps more than this share of the vertices.</summary>
    private const double Stalled = 0.9;

    /// <summary>A denser level has hardly any separators, even where the graph has good ones.</summary>
    private const double DensestLevel = 0.25;

    private readonly Draws draws = new(seed);
    private readonly SeparatorRefiner refiner = new(region.Interior, style, arena);

    /// <summary>
    /// The labels of <see cref="Components"/>, and a cost that is comparable across styles. It is infinite if the graph
    /// would not come apart.
    /// </summary>
    public (int[] Labels, double Cost) Separate(int starts, CancellationToken token)
    {
        var levels = Hierarchy(token);
        var rivals = FirstSeparators(levels.Pop(), starts);
        while (levels.TryPop(out var level))
        {
            token.ThrowIfCancellationRequested();
            var better = rivals.OrderBy(Cost).DistinctBy(Cost).Take((rivals.Length + 1) / 2);
            rivals = [.. better.Select(coarse => Refined(level, new Partition(coarse, level, arena)))];
        }

        var best = rivals.MinBy(Cost)!;
        var labels = new int[region.Interior];
        for (int vertex = 0; vertex < labels.Length; vertex++)
            labels[vertex] = best.Side[vertex] == Partition.Separator ? Components.Separator : Components.Unlabelled;
        Components.Label(region.Graph, labels);
        return (labels, best.Cost(BisectionStyle.Numbered(0)));
    }

    private Stack<Level> Hierarchy(CancellationToken token)
    {
        var level = Level.Finest(region, style.Strength, arena);
        var levels = new Stack<Level>([level]);
        var coarsener = new Coarsener(level.Vertices, level.TotalWeight / (CoarsestVertices / 2) + 1, draws, arena);
        while (level.Vertices > CoarsestVertices)
        {
            token.ThrowIfCancellationRequested();
            var coarse = coarsener.Coarsen(level);
            if (coarse.Vertices > Stalled * level.Vertices || coarse.Density > DensestLevel)
                break;
            levels.Push(level = coarse);
        }
        return levels;
    }

    private Partition[] FirstSeparators(Level level, int starts)
    {
        var grower = new SeparatorGrower(level, style, arena);
        return [.. Enumerable.Range(0, starts).Select(_ => Refined(level, grower.Grow(draws.Below(level.Vertices))))];
    }

    private Partition Refined(Level level, Partition partition)
    {
        refiner.Refine(level, partition);
        return partition;
    }

    private double Cost(Partition partition) => partition.Cost(style);
}
