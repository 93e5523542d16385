using ParallelLp.Core.Memory;

namespace ParallelLp.Ordering.Separators;

/// <summary>The side that each vertex of a level is on, and the weight of each side.</summary>
internal sealed unsafe class Partition
{
    public const byte Left = 0, Right = 1, Separator = 2;

    public readonly byte* Side;
    public readonly int* Weight;

    private readonly Level level;

    /// <summary>Starts with every vertex on the right.</summary>
    public Partition(Level level, Arena arena)
    {
        this.level = level;
        Side = arena.Filled(level.Vertices, Right);
        Weight = arena.Copy<int>([0, level.TotalWeight, 0]);
    }

    /// <summary>Puts each vertex on the side of its cluster.</summary>
    public Partition(Partition coarse, Level fine, Arena arena)
    {
        level = fine;
        Side = arena.Take<byte>(fine.Vertices);
        Weight = arena.Copy(new ReadOnlySpan<int>(coarse.Weight, 3));
        for (int vertex = 0; vertex < fine.Vertices; vertex++)
            Side[vertex] = coarse.Side[fine.Cluster[vertex]];
    }

    public void Move(int vertex, int to)
    {
        Weight[Side[vertex]] -= level.Weight[vertex];
        Weight[to] += level.Weight[vertex];
        Side[vertex] = (byte)to;
    }

    public double Cost(BisectionStyle style) => Cost(style, Weight[Separator]);

    public double Cost(BisectionStyle style, double cut) =>
        style.Cost(cut, Weight[Left], Weight[Right], level.TotalWeight);
}
