namespace ParallelLp.Reporting.Records;

/// <summary>A form of the step equations that was considered.</summary>
/// <param name="System">normal, transposed or augmented.</param>
/// <param name="Border">The dense columns, or in the transposed form the dense rows, that were held back.</param>
/// <param name="Order">The order of the matrix to factor.</param>
/// <param name="FormingFlops">The flops that forming the matrix takes.</param>
internal sealed record SystemCandidate(string System, int Border, int Order, double FormingFlops)
{
    /// <summary>The entries of L under the first ordering tried, or null if the candidate was given up.</summary>
    public long? Nonzeros { get; init; }

    public double? Flops { get; init; }

    /// <summary>Why the candidate was given up, or nothing.</summary>
    public string Remark { get; init; } = "";

    public bool Chosen { get; init; }
}
