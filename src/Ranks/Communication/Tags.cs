namespace ParallelLp.Ranks.Communication;

/// <summary>Messages with one tag keep their order, and those with different tags may overtake each other.</summary>
internal static class Tags
{
    public const int Command = 1;

    /// <summary>What follows a command, the answer to it, and the messages of collective operations.</summary>
    public const int Data = 2;

    /// <summary>The messages of a task graph.</summary>
    public const int Tile = 3;

    public const int Fault = 4;
}
