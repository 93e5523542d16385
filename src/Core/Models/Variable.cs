namespace ParallelLp;

/// <summary>A variable that a <see cref="ModelBuilder"/> has made.</summary>
public readonly record struct Variable
{
    internal Variable(ModelBuilder owner, int index)
    {
        Owner = owner;
        Index = index;
    }

    /// <summary>Its place in every vector over columns.</summary>
    public int Index { get; }

    internal ModelBuilder? Owner { get; }
}
