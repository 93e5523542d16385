using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// Twins that share the four lanes of a vector, and where each starts in the part's lists. A spare lane repeats the
/// last twin. The width is the same on every CPU, and so are the bits.
/// </summary>
internal unsafe struct TwinGroup
{
    public const int Lanes = 4;

    public TwinPattern* Pattern;
    public int Count;

    /// <summary>
    /// Whether all its update matrices go to the same rows of one parent. Only their sum is then written, as the first.
    /// </summary>
    public bool SumsUpdates;

    public fixed int Pivot[Lanes];
    public fixed int UpdateRow[Lanes];
    public fixed int Column[Lanes];
    public fixed int ColumnEntry[Lanes];
    public fixed int Coupling[Lanes];

    /// <summary>Where each update matrix waits for its parent, in the thread's scratch space.</summary>
    public fixed int Update[Lanes];

    /// <summary>The entries of L that it stores.</summary>
    public readonly int Entries => Lanes * Pattern->Entries;

    /// <summary>Lane k is from[offsets[k]].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Gather(double* from, int* offsets) =>
        Vector256.Create(from[offsets[0]], from[offsets[1]], from[offsets[2]], from[offsets[3]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(double* to, int* offsets, Vector256<double> value)
    {
        Vector128<double> lower = value.GetLower(), upper = value.GetUpper();
        to[offsets[0]] = lower[0];
        to[offsets[1]] = lower[1];
        to[offsets[2]] = upper[0];
        to[offsets[3]] = upper[1];
    }

    public void Set(int lane, in Subtree twin, int update)
    {
        (Pivot[lane], UpdateRow[lane], Coupling[lane]) = (twin.Start.Pivot, twin.FirstUpdateRow, twin.Start.Coupling);
        (Column[lane], ColumnEntry[lane], Update[lane]) = (twin.Start.Column, twin.Start.ColumnEntry, update);
    }
}
