namespace ParallelLp.Ordering;

/// <summary>An order of elimination, postordered, with the shape of the Cholesky factor L that it gives.</summary>
/// <param name="Name">The ordering that made it, as the log and the result name it.</param>
/// <param name="Order">The vertex that is eliminated at each position.</param>
/// <param name="Parent">The elimination tree over positions, with −1 at the roots.</param>
/// <param name="ColumnCount">The entries in each column of L by position, its diagonal included.</param>
internal sealed record Elimination(string Name, int[] Order, int[] Parent, int[] ColumnCount)
{
    public long Nonzeros { get; } = ColumnCount.Sum(count => (long)count);

    /// <summary>The sum of the squared column counts.</summary>
    public double Flops { get; } = ColumnCount.Sum(count => (double)count * count);
}
