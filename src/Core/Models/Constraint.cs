namespace ParallelLp;

/// <summary>A constraint that a <see cref="ModelBuilder"/> has made.</summary>
public readonly record struct Constraint
{
    internal Constraint(string name, int index) => (Name, Index) = (name, index);

    /// <summary>The name that it was given.</summary>
    public string Name { get; }

    /// <summary>Its place in every vector over rows.</summary>
    public int Index { get; }
}
