namespace ParallelLp.Ordering.Dissection;

/// <summary>A place in one dissection, which cuts a few levels deep before it looks at what the leaves cost.</summary>
/// <param name="Number">Chooses the style and the seeds.</param>
/// <param name="Starts">The rival separators that each cut begins with.</param>
/// <param name="LeafVertices">The most vertices that a leaf should have.</param>
/// <param name="Depth">The separators above this place.</param>
internal sealed record Attempt(int Number, int Starts, int LeafVertices, int Depth = 0)
{
    /// <summary>Greedy orders are as good as dissection on graphs up to this size.</summary>
    public const int SmallestCut = 100;

    private const int FewestLeaves = 8;
    private const int StartsAtTop = 6, StartsInLeaves = 2;

    /// <summary>Ends a descent whose separators only shave slivers off.</summary>
    private const int DeepestCut = 16;

    public Attempt Deeper => this with { Depth = Depth + 1 };

    public bool IsExhausted => Depth >= DeepestCut;

    public static Attempt On(int[] vertices, int number) =>
        new(number, StartsAtTop, Math.Max(SmallestCut, vertices.Length / FewestLeaves));

    /// <summary>Carries on into one of this attempt's leaves, where less is at stake.</summary>
    public Attempt Into(int[] leaf) => On(leaf, Number) with { Starts = StartsInLeaves };
}
