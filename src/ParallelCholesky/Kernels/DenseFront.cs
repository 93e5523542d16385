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
    [SkipLocalsInit]
    public int Factor(int pivots, double* sign, in PivotRule rule)
    {
        double* multipliers = stackalloc double[Strips.Rows * Strips.Rows];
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
                Eliminate(first, j, sign[j], sign[j] / Math.Sqrt(pivot), multipliers + (j - first) * Strips.Rows);
            }
            if (pivots > first)
                EliminateBelow(first, Math.Min(pivots - first, Strips.Rows), multipliers);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> AddMultiple(Vector256<double> sum, Vector256<double> column, double multiplier) =>
        Vector256.FusedMultiplyAdd(Vector256.Create(multiplier), column, sum);

    /// <summary>
    /// Eliminates pivot j within the diagonal block of order eight that starts at <paramref name="first"/>. It notes
    /// the multiple of column j that each later column gains, and in the pivot's own place the inverse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(int first, int j, double sign, double inverse, double* multipliers)
    {
        double* column = Column(j) + first;
        var head = Vector512.Load(column) * inverse;
        head.Store(column);
        (head * -sign).Store(multipliers);
        (Vector512.Load(Size + first) + head * head).Store(Size + first);

        double* later = column + step;
        for (int k = j - first + 1, end = Math.Min(Strips.Rows, Order - first); k < end; k++, later += step)
            Vector512.FusedMultiplyAdd(Vector512.Create(multipliers[k]), head, Vector512.Load(later)).Store(later);
        column[j - first] = multipliers[j - first] = inverse;
    }

    /// <summary>Repeats a block's eliminations on the rows below it, four at a time and in registers.</summary>
    private void EliminateBelow(int first, int pivots, double* m)
    {
        nint next = step;
        for (double* row = Column(first) + first + Strips.Rows, end = Column(first) + Order; row < end; row += 4)
        {
            double* half = row + 4 * next;
            Vector256<double> c0 = Vector256.Load(row), c1 = Vector256.Load(row + next);
            Vector256<double> c2 = Vector256.Load(row + 2 * next), c3 = Vector256.Load(row + 3 * next);
            Vector256<double> c4 = Vector256.Load(half), c5 = Vector256.Load(half + next);
            Vector256<double> c6 = Vector256.Load(half + 2 * next), c7 = Vector256.Load(half + 3 * next);
            c0 *= m[0];
            (c1, c2) = (AddMultiple(c1, c0, m[1]), AddMultiple(c2, c0, m[2]));
            (c3, c4) = (AddMultiple(c3, c0, m[3]), AddMultiple(c4, c0, m[4]));
            (c5, c6) = (AddMultiple(c5, c0, m[5]), AddMultiple(c6, c0, m[6]));
            c7 = AddMultiple(c7, c0, m[7]);
            if (pivots > 1)
            {
                c1 *= m[9];
                (c2, c3) = (AddMultiple(c2, c1, m[10]), AddMultiple(c3, c1, m[11]));
                (c4, c5) = (AddMultiple(c4, c1, m[12]), AddMultiple(c5, c1, m[13]));
                (c6, c7) = (AddMultiple(c6, c1, m[14]), AddMultiple(c7, c1, m[15]));
            }
            if (pivots > 2)
            {
                c2 *= m[18];
                (c3, c4) = (AddMultiple(c3, c2, m[19]), AddMultiple(c4, c2, m[20]));
                (c5, c6) = (AddMultiple(c5, c2, m[21]), AddMultiple(c6, c2, m[22]));
                c7 = AddMultiple(c7, c2, m[23]);
            }
            if (pivots > 3)
            {
                c3 *= m[27];
                (c4, c5) = (AddMultiple(c4, c3, m[28]), AddMultiple(c5, c3, m[29]));
                (c6, c7) = (AddMultiple(c6, c3, m[30]), AddMultiple(c7, c3, m[31]));
            }
            if (pivots > 4)
            {
                c4 *= m[36];
                (c5, c6) = (AddMultiple(c5, c4, m[37]), AddMultiple(c6, c4, m[38]));
                c7 = AddMultiple(c7, c4, m[39]);
            }
            if (pivots > 5)
            {
                c5 *= m[45];
                (c6, c7) = (AddMultiple(c6, c5, m[46]), AddMultiple(c7, c5, m[47]));
            }
            if (pivots > 6)
            {
                c6 *= m[54];
                c7 = AddMultiple(c7, c6, m[55]);
            }
            if (pivots > 7)
                c7 *= m[63];
            c0.Store(row);
            c1.Store(row + next);
            c2.Store(row + 2 * next);
            c3.Store(row + 3 * next);
            c4.Store(half);
            c5.Store(half + next);
            c6.Store(half + 2 * next);
            c7.Store(half + 3 * next);
        }
    }

    [SkipLocalsInit]
    private void ExtendAddByRuns(double* update, ushort* rows, int count)
    {
        var first = stackalloc RowRun[height / RowRun.Width];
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
