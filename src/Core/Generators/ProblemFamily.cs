using ParallelLp.Core.Generators;

namespace ParallelLp;

/// <summary>A kind of problem that <see cref="ProblemGenerator"/> can make.</summary>
public sealed class ProblemFamily
{
    internal ProblemFamily(
        string name, string description, string sizeMeaning, long largestSize, Func<long, ulong, GeneratedProblem> make)
    {
        Name = name;
        Description = description;
        SizeMeaning = sizeMeaning;
        LargestSize = largestSize;
        Make = make;
    }

    /// <summary>The word that selects this family.</summary>
    public string Name { get; }

    /// <summary>What the problems model.</summary>
    public string Description { get; }

    /// <summary>What the size counts, and how many rows and columns that gives.</summary>
    public string SizeMeaning { get; }

    /// <summary>The largest size whose problem is within the limits on reading a model.</summary>
    public long LargestSize { get; }

    internal Func<long, ulong, GeneratedProblem> Make { get; }
}
