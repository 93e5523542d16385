namespace ParallelLp.Core.Generators;

/// <summary>A kind of problem that <see cref="ProblemGenerator"/> can make.</summary>
/// <param name="Name">The word that selects this family.</param>
/// <param name="Description">What the problems model.</param>
/// <param name="SizeMeaning">What the size counts, and how many rows and columns that gives.</param>
/// <param name="LargestSize">The largest size whose problem is within the limits on reading a model.</param>
/// <param name="Make">Makes the problem of a size and a seed.</param>
internal sealed record ProblemFamily(
    string Name, string Description, string SizeMeaning, long LargestSize, Func<long, ulong, GeneratedProblem> Make);
