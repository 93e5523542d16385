namespace ParallelLp;

/// <summary>A variable that a <see cref="ModelBuilder"/> has made.</summary>
public readonly record struct Variable
{
    internal Variable(ModelBuilder owner, string name, int index)
    {
        Owner = owner;
        Name = name;
        Index = index;
    }

    /// <summary>The name that it was given.</summary>
    public string Name { get; }

    /// <summary>Its place in every vector over columns.</summary>
    public int Index { get; }

    internal ModelBuilder? Owner { get; }
}
