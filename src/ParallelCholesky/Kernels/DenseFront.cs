using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// The lower triangle of a small symmetric matrix in a thread's scratch space, stored by columns, and beside it the
/// size of what has been summed into each diagonal entry. Entries above the diagonal hold rubbish that is never used.
/// </summary>
internal readonly unsafe struct DenseFront
{
    private readonly double* entries;
    private readonly double* packed;
    private readonly int height;
    private readonly nint step;

    public DenseFront(double* scratch, int order)
    {
        Order = order;
        height = Strips.Pad(order);
        step = height % 64 == 0 ? height + Strips.Rows : height;
        Size = scratch;
        packed = Size + step;
        entries = packed + Strips.Rows * height;
    }

    public int Order { get; }

    public double* Size { get; }

    public static long ScratchEntries(int order) => (Strips.Pad(order) + 16L) * (Strips.Pad(order) + 16);

    /// <summary>The matrix from a row on, which must start a strip.</summary>
    public Strips From(int row) => new(entries + row, Strips.Rows, step);

    public double* Column(nint column) => entries + column * step;

    public void Clear()
    {
        for (int first = 0; first < height; first += Strips.Rows)
        {
            Vector512<double>.Zero.Store(Size + first);
            double* strip = entries + first;
            for (int column = Math.Min(first + Strips.Rows, Order); column > 0; column--, strip += step)
                Vector512<double>.Zero.Store(strip);
        }
    }

    /// <summary>Adds an update matrix, as <see cref="CopyUpdate"/> wrote it, to the given ascending rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExtendAdd(double* update, ushort* rows, int count)
    {
        if (RowRun.IsSupported && count >= RowRun.FewestRows)
        {
            ExtendAddByRuns(update, rows, count);
            return;
        }
        for (nint j = 0; j < count; j++)
        {
            double* column = Column(rows[j]);
            Size[rows[j]] += *update++;
            for (nint i = j; i < count; i++)
                column[rows[i]] += *update++;
        }
    }

    /// <summary>
    /// Replaces the first columns by those of L, and the rest by their Schur complement. The diagonal of L holds
    /// sign / Lⱼⱼ, or zero for a dropped pivot. Returns the number of pivots that it repaired.
    /// </summary>
    public int Factor(int pivots, double* sign, in PivotRule rule)
    {
        int repaired = 0;
        for (int first = 0; first < Order; first += Strips.Rows)
        {
            if (Math.Min(first, pivots) is > 0 and int depth)
            {
                var squares = DenseKernels.Pack(depth, entries + first, step, sign, packed);
                (Vector512.Load(Size + first) + squares).Store(Size + first);
                var factored = From(first);
                DenseKernels.Multiply(depth, (height - first) / Strips.Rows, factored, packed, factored.From(0, first));
            }
            for (int j = first, end = Math.Min(first + Strips.Rows, pivots); j < end; j++)
            {
                double pivot = sign[j] * Column(j)[j];
                if (!(pivot > rule.Threshold * Size[j]))
                {
                    pivot = rule.Replace(pivot, Size[j]);
                    repaired++;
                }
                Eliminate(first, j, sign[j], sign[j] / Math.Sqrt(pivot));
            }
        }
        return repaired;
    }

    /// <summary>
    /// Writes the columns of L one after another, each from its diagonal down, and returns their end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* CopyFactor(int pivots, double* to)
    {
        for (int j = 0; j < pivots; to += Order - j, j++)
            DenseKernels.CopyStrips(Column(j) + j, to, Order - j);
        return to;
    }

    /// <summary>Writes the other columns in the same way, each after its size, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* CopyUpdate(int pivots, double* to)
    {
        for (int j = pivots; j < Order; to += Order - j, j++)
        {
            *to++ = Size[j];
            DenseKernels.CopyStrips(Column(j) + j, to, Order - j);
        }
        return to;
    }

    /// <summary>
    /// Scales column j, and updates the later columns among the eight that start at <paramref name="first"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(int first, int j, double sign, double inverse)
    {
        double* column = Column(j);
        var head = Vector512.Load(column + first) * inverse;
        head.Store(column + first);
        (Vector512.Load(Size + first) + head * head).Store(Size + first);
        for (nint i = first + Strips.Rows; i < height; i += Strips.Rows)
            (Vector512.Load(column + i) * inverse).Store(column + i);

        double* later = column + step;
        for (int k = j + 1, end = Math.Min(first + Strips.Rows, Order); k < end; k++, later += step)
        {
            var factor = Vector512.Create(-sign * column[k]);
            for (nint i = first; i < height; i += Strips.Rows)
                DenseKernels.AddMultiple(later + i, factor, column + i);
        }
        column[j] = inverse;
    }

    [SkipLocalsInit]
    private void ExtendAddByRuns(double* update, ushort* rows, int count)
    {
        var first = stackalloc RowRun[height / Strips.Rows];
        var last = first;
        RowRun.Start(first, 0, rows[0]);
        for (nint i = 0; i < count; i++)
            last = RowRun.Extend(last, i, rows[i]);
        for (nint j = 0; j < count; update += count - j, j++)
        {
            Size[rows[j]] += *update++;
            first = RowRun.AddColumn(first, last, j, 1, update, Column(rows[j]));
        }
    }
}
