using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Consecutive rows of an update that land in one strip of its target. With AVX-512, one permutation adds them all.
/// The strip's other rows have zero added, so the bits are those of adding the entries one by one.
/// </summary>
internal unsafe struct RowRun
{
    /// <summary>A smaller triangle is added sooner entry by entry than its runs are found.</summary>
    public const int FewestRows = 12;

    /// <summary>The lane of a permutation that stands for zero.</summary>
    private const long Zero = Strips.Rows;

    public Vector512<long> Lanes;

    /// <summary>The first of the rows.</summary>
    public nint From;

    /// <summary>The offset of the strip.</summary>
    public nint To;

    public static bool IsSupported => Avx512F.IsSupported;

    /// <summary>
    /// Takes the next row, whose offset in the target is given, into the last run or a new one. Returns the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowRun* Extend(RowRun* last, nint row, nint offset)
    {
        if ((offset & -Strips.Rows) != last->To)
            Start(++last, row, offset);
        ((long*)&last->Lanes)[offset & (Strips.Rows - 1)] = row - last->From;
        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(RowRun* run, nint row, nint offset)
    {
        run->Lanes = Vector512.Create(Zero);
        run->From = row;
        run->To = offset & -Strips.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Vector512<double> rows, Vector512<long> lanes, double* to) =>
        (Avx512F.PermuteVar8x64x2(rows, lanes, Vector512<double>.Zero) + Vector512.Load(to)).Store(to);

    /// <summary>
    /// Lists the runs of rows First to End − 1, whose offsets are found through their slots. Returns the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowRun* Find(RowRun* runs, nint first, nint end, int* slots, int* offsetOfSlot)
    {
        Start(runs, first, offsetOfSlot[slots[first]]);
        for (nint row = first; row < end; row++)
            runs = Extend(runs, row, offsetOfSlot[slots[row]]);
        return runs;
    }

    /// <summary>
    /// Adds a multiple of a column of a lower triangle, which starts at the given row, and returns the run that holds
    /// that row. The rows before it in that run get rubbish, read from just before the column, but they lie above the
    /// diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowRun* AddColumn(
        RowRun* first, RowRun* last, nint row, double factor, double* values, double* column)
    {
        while (first < last && first[1].From <= row)
            first++;
        values -= row;
        for (var run = first; run <= last; run++)
            Add(Vector512.Load(values + run->From) * factor, run->Lanes, column + run->To);
        return first;
    }
}
