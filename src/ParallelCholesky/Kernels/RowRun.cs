using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Consecutive rows of an update that land in one aligned vector of its target. With AVX2 or AVX-512, one permutation
/// adds them all. The vector's other rows have zero added, so the bits are those of adding the entries one by one.
/// </summary>
internal unsafe struct RowRun
{
    /// <summary>A smaller triangle is added sooner entry by entry than its runs are found.</summary>
    public const int FewestRows = 12;

    /// <summary>The lane of an AVX-512 permutation that stands for zero.</summary>
    private const long Zero = Strips.Rows;

    /// <summary>The permutation. With AVX2 it is one of 32-bit halves, and the upper half is a mask.</summary>
    public Vector512<long> Lanes;

    /// <summary>The first of the rows.</summary>
    public nint From;

    /// <summary>The offset of the vector.</summary>
    public nint To;

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>The rows in a vector.</summary>
    public static int Width => Avx512F.IsSupported ? 8 : 4;

    /// <summary>
    /// Takes the next row, whose offset in the target is given, into the last run or a new one. Returns the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowRun* Extend(RowRun* last, nint row, nint offset)
    {
        if ((offset & -Width) != last->To)
            Start(++last, row, offset);
        long* lane = (long*)&last->Lanes + (offset & (Width - 1));
        long source = row - last->From;
        if (Avx512F.IsSupported)
            *lane = source;
        else
            (*lane, lane[Width]) = ((2 * source + 1) << 32 | 2 * source, -1);
        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(RowRun* run, nint row, nint offset)
    {
        run->Lanes = Avx512F.IsSupported ? Vector512.Create(Zero) : default;
        run->From = row;
        run->To = offset & -Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(double* rows, double factor, RowRun* run, double* to)
    {
        if (Avx512F.IsSupported)
        {
            var placed = Avx512F.PermuteVar8x64x2(Vector512.Load(rows) * factor, run->Lanes, Vector512<double>.Zero);
            (placed + Vector512.Load(to)).Store(to);
            return;
        }
        double* lanes = (double*)&run->Lanes;
        var permuted = Avx2.PermuteVar8x32((Vector256.Load(rows) * factor).AsSingle(), Vector256.Load((int*)lanes));
        ((permuted.AsDouble() & Vector256.Load(lanes + Width)) + Vector256.Load(to)).Store(to);
    }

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
            Add(values + run->From, factor, run, column + run->To);
        return first;
    }
}
