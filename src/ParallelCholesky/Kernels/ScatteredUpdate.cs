using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// C += A·Bᵀ where the rows and columns of the product are only some of those of C: an extend-add that takes each block of
/// the update matrix straight from the tile kernel, so that the matrix is never stored.
/// </summary>
internal unsafe ref struct ScatteredUpdate
{
    private const int Rows = Strips.Rows;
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

    [SkipLocalsInit]
    public readonly void Apply(bool permute)
    {
        byte* space = stackalloc byte[(RowsAtOnce + 1) * sizeof(Vector512<double>)];
        double* product = (double*)((nint)(space + 63) & -64);
        var runs = stackalloc Run[RowsAtOnce];
        for (int start = First & -Rows; start < End; start += RowsAtOnce)
        {
            int from = Math.Max(start, First), to = Math.Min(start + RowsAtOnce, End);
            int count = permute ? FindRuns(start, from, to, runs) : 0;
            var a = Source.From(start / Rows);
            for (int first = 0, reach = Diagonal ? to - First : Columns; first < reach; first += Rows)
            {
                var block = new Strips(product, Rows, RowsAtOnce);
                DenseKernels.Multiply(Depth, Strips.Count(to - start), a, Packed + first * Depth, block, add: false);
                int columns = Math.Min(Rows, Columns - first);
                if (permute)
                    AddRuns(product, runs, count, ColumnOffset + first, columns);
                else
                    AddEntries(product + from - start, RowOffset + from, to - from, ColumnOffset + first, columns);
            }
        }
    }

    private readonly int FindRuns(int start, int from, int to, Run* runs)
    {
        var run = runs - 1;
        for (int row = from, strip = -1; row < to; row++)
        {
            int offset = RowOffset[row];
            if (row % Rows == 0 || (offset & -Rows) != strip)
            {
                strip = offset & -Rows;
                *++run = new Run { Lanes = Vector512.Create<long>(Rows), From = (row - start) & -Rows, To = strip };
            }
            ((long*)&run->Lanes)[offset & (Rows - 1)] = row & (Rows - 1);
        }
        return (int)(run + 1 - runs);
    }

    private readonly void AddRuns(double* product, Run* runs, int count, int* columnOffset, int columns)
    {
        for (var run = runs; run < runs + count; run++)
        {
            var lanes = run->Lanes;
            double* from = product + run->From, to = Target + run->To;
            for (nint j = 0; j < columns; j++, from += RowsAtOnce)
            {
                var spread = Avx512F.PermuteVar8x64x2(Vector512.Load(from), lanes, Vector512<double>.Zero);
                double* entry = to + columnOffset[j];
                (spread + Vector512.Load(entry)).Store(entry);
            }
        }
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

    /// <summary>Rows of one strip of the product that land in one strip of C. Lane 8 stands for zero.</summary>
    private struct Run
    {
        public Vector512<long> Lanes;
        public int From;
        public int To;
    }
}
