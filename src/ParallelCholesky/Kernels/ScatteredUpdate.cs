using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// C += A·Bᵀ where the rows and columns of the product are only some of those of C: an extend-add that takes each block
/// of the update matrix straight from the tile kernel, so that the matrix is never stored.
/// </summary>
internal unsafe ref struct ScatteredUpdate
{
    private const int Rows = Strips.Rows;
    private const int DepthThatHidesAFetch = 16;
    private const int RowsAtOnce = PanelKernels.StripsAtOnce * Rows;

    /// <summary>The panel whose rows First to End − 1 are A.</summary>
    public required Strips Source { get; init; }

    public required int First { get; init; }

    public required int End { get; init; }

    public required int Depth { get; init; }

    /// <summary>B, from <see cref="PanelKernels.Pack"/>.</summary>
    public required double* Packed { get; init; }

    public required int Columns { get; init; }

    /// <summary>The start of C, which is aligned to a strip.</summary>
    public required double* Target { get; init; }

    /// <summary>Where in C each row of A starts, indexed like the source's rows.</summary>
    public required int* RowOffset { get; init; }

    /// <summary>What each row of B adds to that.</summary>
    public required int* ColumnOffset { get; init; }

    /// <summary>Whether A and B are the same rows, so that only the lower triangle is wanted.</summary>
    public required bool Diagonal { get; init; }

    /// <param name="byRuns">Whether to add by <see cref="RowRun"/>, or else entry by entry.</param>
    [SkipLocalsInit]
    public readonly void Apply(bool byRuns)
    {
        byte* space = stackalloc byte[(RowsAtOnce + 2) * sizeof(Vector512<double>)];
        double* product = (double*)((nint)(space + 63) & -64);
        var runs = stackalloc RowRun[RowsAtOnce];
        var block = new Strips(product, Rows, RowsAtOnce);
        for (int start = First & -Rows; start < End; start += RowsAtOnce)
        {
            int from = Math.Max(start, First), to = Math.Min(start + RowsAtOnce, End);
            var last = runs;
            RowRun.Start(last, from - start, RowOffset[from]);
            for (int row = from; row < to; row++)
                last = RowRun.Extend(last, row - start, RowOffset[row]);

            var a = Source.From(start / Rows);
            for (int first = 0, reach = Diagonal ? to - First : Columns; first < reach; first += Rows)
            {
                int columns = Math.Min(Rows, Columns - first);
                if (Depth >= DepthThatHidesAFetch && columns == Rows)
                    Prefetch(runs, last, ColumnOffset + first);
                DenseKernels.Multiply(Depth, Strips.Count(to - start), a, Packed + first * Depth, block, add: false);
                if (!byRuns)
                    AddEntries(product + from - start, RowOffset + from, to - from, ColumnOffset + first, columns);
                else if (columns == Rows)
                    AddRuns(product, runs, last, ColumnOffset + first);
                else
                    AddRuns(product, runs, last, ColumnOffset + first, columns);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Prefetch(RowRun* first, RowRun* last, int* columnOffset)
    {
        for (var run = first; run <= last; run++)
        {
            double* to = Target + run->To;
            for (nint j = 0; j < Rows; j += 4)
            {
                DenseKernels.Prefetch(to + columnOffset[j]);
                DenseKernels.Prefetch(to + columnOffset[j + 1]);
                DenseKernels.Prefetch(to + columnOffset[j + 2]);
                DenseKernels.Prefetch(to + columnOffset[j + 3]);
            }
        }
    }

    private readonly void AddRuns(double* product, RowRun* run, RowRun* last, int* columnOffset)
    {
        for (double* target = Target; run <= last; run++)
        {
            double* from = product + run->From, to = target + run->To;
            RowRun.Add(from, 1, run, to + columnOffset[0]);
            RowRun.Add(from + RowsAtOnce, 1, run, to + columnOffset[1]);
            RowRun.Add(from + 2 * RowsAtOnce, 1, run, to + columnOffset[2]);
            RowRun.Add(from + 3 * RowsAtOnce, 1, run, to + columnOffset[3]);
            RowRun.Add(from + 4 * RowsAtOnce, 1, run, to + columnOffset[4]);
            RowRun.Add(from + 5 * RowsAtOnce, 1, run, to + columnOffset[5]);
            RowRun.Add(from + 6 * RowsAtOnce, 1, run, to + columnOffset[6]);
            RowRun.Add(from + 7 * RowsAtOnce, 1, run, to + columnOffset[7]);
        }
    }

    private readonly void AddRuns(double* product, RowRun* first, RowRun* last, int* columnOffset, int columns)
    {
        for (nint j = 0; j < columns; j++)
            RowRun.AddColumn(first, last, 0, 1, product + j * RowsAtOnce, Target + columnOffset[j]);
    }

    private readonly void AddEntries(double* product, int* rowOffset, int rows, int* columnOffset, int columns)
    {
        for (nint j = 0; j < columns; j++, product += RowsAtOnce)
        {
            double* column = Target + columnOffset[j];
            for (nint i = 0; i < rows; i++)
                column[rowOffset[i]] += product[i];
        }
    }
}
