namespace ParallelLp.Ordering.Separators;

/// <summary>The side that each vertex of a level is on, and the weight of each side.</summary>
internal sealed unsafe class Partition(int mostVertices, Arena arena)
{
    public const byte Left = 0, Right = 1, Separator = 2;

    public readonly byte* Side = arena.Take<byte>(mostVertices);
    public readonly int* Weight = arena.Take<int>(3);

    public void PutAllRight(Level level)
    {
        new Span<byte>(Side, level.Vertices).Fill(Right);
        (Weight[Left], Weight[Right], Weight[Separator]) = (0, level.TotalWeight, 0);
    }

    /// <summary>Puts each vertex on the side of its cluster.</summary>
    public void Project(Partition coarse, Level fine)
    {
        new Span<int>(coarse.Weight, 3).CopyTo(new Span<int>(Weight, 3));
        for (int vertex = 0; vertex < fine.Vertices; vertex++)
            Side[vertex] = coarse.Side[fine.Cluster[vertex]];
    }

    public void Move(Level level, int vertex, int to)
    {
        Weight[Side[vertex]] -= level.Weight[vertex];
        Weight[to] += level.Weight[vertex];
        Side[vertex] = (byte)to;
    }

    public double Cost(BisectionStyle style) => Cost(style, Weight[Separator]);

    public double Cost(BisectionStyle style, double cut) =>
        style.Cost(cut, Weight[Left], Weight[Right], Weight[Left] + Weight[Right] + Weight[Separator]);
}
