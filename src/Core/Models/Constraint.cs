namespace ParallelLp;

/// <summary>A constraint that a <see cref="ModelBuilder"/> has made.</summary>
public readonly record struct Constraint
{
    internal Constraint(int index) => Index = index;

    /// <summary>Its place in every vector over rows.</summary>
    public int Index { get; }
}
