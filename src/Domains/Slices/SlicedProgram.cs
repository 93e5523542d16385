using System.Runtime.CompilerServices;

namespace ParallelLp.Domains.Slices;

/// <summary>
/// A run of a program's columns, from column <paramref name="First"/> on. Its column k holds Index[e] and Value[e] for
/// Start[k] ≤ e &lt; Start[k + 1], by the rows of the whole program, ascending. It may be a view of larger arrays.
/// </summary>
internal sealed record ColumnSlice(
    int First,
    ArraySegment<int> Start,
    int[] Index,
    double[] Value,
    ArraySegment<double> Cost,
    ArraySegment<double> Lower,
    ArraySegment<double> Upper)
{
    public int Count => Cost.Count;

    public int Nonzeros => Start[Count] - Start[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Indices(int k) => Entries(Index, k);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Values(int k) => Entries(Value, k);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Entries<T>(T[] all, int k)
    {
        var (start, at) = (Start.Array!, Start.Offset + k);
        return new(all, start[at], start[at + 1] - start[at]);
    }
}

/// <summary>The sides of a run of a program's rows, from row <paramref name="First"/> on.</summary>
internal sealed record RowSlice(int First, ArraySegment<double> Lower, ArraySegment<double> Upper)
{
    public int Count => Lower.Count;
}

/// <summary>Where all the slices of rows, or all those of columns, are. No slice is empty.</summary>
/// <param name="First">The first line of each slice, ascending, and last the number of lines.</param>
/// <param name="Rank">The rank that has each slice.</param>
internal sealed record SliceOwners(int[] First, int[] Rank)
{
    public int Count => Rank.Length;

    public int SliceOf(int line) => Array.BinarySearch(First, line) is var found && found >= 0 ? found : ~found - 1;
}

/// <summary>
/// One rank's share of a program in the order of its file: some slices of its columns and some of its rows, each kind
/// in ascending order. Where the slices end may depend on the ranks and threads, so no result may depend on it.
/// </summary>
internal sealed record SlicedProgram(
    ProgramSize Size,
    double Constant,
    ColumnSlice[] Columns,
    RowSlice[] Rows,
    SliceOwners ColumnOwners,
    SliceOwners RowOwners)
{
    /// <summary>The program with the opposite objective.</summary>
    public SlicedProgram Negated() => this with
    {
        Constant = -Constant,
        Columns = Array.ConvertAll(Columns, slice => slice with { Cost = slice.Cost.Select(cost => -cost).ToArray() }),
    };
}

/// <summary>A result's vectors, with an array for each of the rank's slices of a <see cref="SlicedProgram"/>.</summary>
internal sealed record SlicedPoint(double[][] Value, double[][] ReducedCost, double[][] Activity, double[][] Dual);
