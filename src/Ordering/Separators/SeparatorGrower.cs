using ParallelLp.Core.Memory;

namespace ParallelLp.Ordering.Separators;

/// <summary>
/// A first separator of a coarse graph. The left side grows from a seed by the vertex that adds least to the cut of
/// edges, until it has taken everything. The best cut on the way is kept, and one end of each of its edges separates.
/// </summary>
internal sealed unsafe class SeparatorGrower
{
    private readonly Level level;
    private readonly BisectionStyle style;
    private readonly Arena arena;
    private readonly MoveQueue frontier;
    private readonly int* totalStrength;
    private readonly int* loss;
    private readonly int* taken;

    public SeparatorGrower(Level level, BisectionStyle style, Arena arena)
    {
        (this.level, this.style, this.arena) = (level, style, arena);
        frontier = new MoveQueue(level.Vertices, arena);
        totalStrength = arena.Filled(level.Vertices, 0);
        loss = arena.Take<int>(level.Vertices);
        taken = arena.Take<int>(level.Vertices);
        for (int vertex = 0; vertex < level.Vertices; vertex++)
        {
            foreach (var arc in level.From(vertex))
                totalStrength[vertex] += arc.Strength;
        }
    }

    public Partition Grow(int seed)
    {
        var partition = new Partition(level, arena);
        foreach (int vertex in Sweep(seed))
            partition.Move(vertex, Partition.Left);
        for (int vertex = 0; vertex < level.Vertices; vertex++)
            CoverEdges(vertex, partition);
        return partition;
    }

    private ReadOnlySpan<int> Sweep(int seed)
    {
        var partition = new Partition(level, arena);
        new Span<int>(totalStrength, level.Vertices).CopyTo(new Span<int>(loss, level.Vertices));
        frontier.Set(seed, loss[seed]);
        var best = (Cost: double.PositiveInfinity, Count: 0);
        for (int count = 0, cut = 0; frontier.Count > 0;)
        {
            int vertex = taken[count++] = frontier.TakeBest();
            partition.Move(vertex, Partition.Left);
            cut += loss[vertex];
            if (partition.Cost(style, cut) is var cost && cost < best.Cost)
                best = (cost, count);
            foreach (var arc in level.From(vertex))
            {
                if (partition.Side[arc.To] == Partition.Right)
                    frontier.Set(arc.To, loss[arc.To] -= 2 * arc.Strength);
            }
        }
        return new ReadOnlySpan<int>(taken, best.Count);
    }

    /// <summary>Of each cut edge, the end with more edges for its weight goes into the separator.</summary>
    private void CoverEdges(int vertex, Partition partition)
    {
        foreach (var (other, _) in level.From(vertex))
        {
            if (partition.Side[vertex] + partition.Side[other] != Partition.Left + Partition.Right)
                continue;
            bool otherCoversMore = (long)level.From(other).Length * level.Weight[vertex]
                > (long)level.From(vertex).Length * level.Weight[other];
            partition.Move(otherCoversMore ? other : vertex, Partition.Separator);
        }
    }
}
