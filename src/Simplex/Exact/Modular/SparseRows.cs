using System.Runtime.InteropServices;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>A sparse matrix that is written once, a row at a time.</summary>
/// <param name="likelyRows">The rows to make room for at once.</param>
/// <param name="likelyEntries">The same for entries.</param>
internal sealed class SparseRows<T>(int likelyRows = 0, int likelyEntries = 0)
{
    private readonly List<int> start = new(likelyRows + 1) { 0 };
    private readonly List<(int Index, T Value)> entries = new(likelyEntries);

    public int Count => start.Count - 1;

    public int Nonzeros => entries.Count;

    public ReadOnlySpan<(int Index, T Value)> this[int row] =>
        CollectionsMarshal.AsSpan(entries)[start[row]..start[row + 1]];

    /// <summary>Adds an entry to the row that is being written.</summary>
    public void Add(int index, T value) => entries.Add((index, value));

    public void EndRow() => start.Add(entries.Count);
}
