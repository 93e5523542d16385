using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Triangular solves with one small front, stored as <see cref="DenseFront.CopyFactor"/> leaves it. The places of its
/// rows in x are given. A front with few pivots works on x itself. Any other works on a dense copy in the scratch
/// space, four columns by four rows at a time, and may read four entries past the end of both.
/// </summary>
internal static unsafe class TrapezoidSolves
{
    private const int Block = 4;

    public static long Entries(int pivots, int order) => (long)pivots * order - (long)pivots * (pivots - 1) / 2;

    /// <summary>x ← S·L⁻¹·x. Returns the end of the front's entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* Forward(double* l, int* rows, int pivots, nint order, double* x, double* scratch)
    {
        if (pivots >= Block)
            return ForwardDense(l, rows, pivots, order, x, scratch);
        if (pivots >= 2)
        {
            double* l1 = l + order - 1, own = x + *rows;
            double y0 = Divide(own, own[0], l[0]);
            double y1 = Divide(own + 1, own[1] - l[1] * y0, l1[1]);
            for (nint i = 2; i < order; i++)
            {
                DenseKernels.Prefetch(l + DenseKernels.Ahead + 2 * i);
                x[rows[i]] -= l[i] * y0 + l1[i] * y1;
            }
            l += 2 * order - 1;
            rows += 2;
            order -= 2;
        }
        if ((pivots & 1) != 0)
        {
            double y = Divide(x + *rows, x[*rows], l[0]);
            for (nint i = 1; i < order; i++)
            {
                DenseKernels.Prefetch(l + DenseKernels.Ahead + i);
                x[rows[i]] -= l[i] * y;
            }
            l += order;
        }
        return l;
    }

    /// <summary>x ← L⁻ᵀ·x. It is given the end of the front's entries, and returns their start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* Backward(double* l, int* rows, int pivots, nint order, double* x, double* scratch)
    {
        if (pivots >= Block)
            return BackwardDense(l, rows, pivots, order, x, scratch);
        nint height = order - pivots;
        rows += pivots;
        if ((pivots & 1) != 0)
        {
            l -= ++height;
            rows--;
            double sum = x[*rows];
            for (nint i = height - 1; i >= 1; i--)
            {
                DenseKernels.Prefetch(l - DenseKernels.Ahead + i);
                sum -= l[i] * x[rows[i]];
            }
            x[*rows] = sum * Math.Abs(l[0]);
        }
        if (pivots >= 2)
        {
            height += 2;
            l -= 2 * height - 1;
            rows -= 2;
            double* l1 = l + height - 1, own = x + *rows;
            double s0 = own[0], s1 = own[1];
            for (nint i = height - 1; i >= 2; i--)
            {
                DenseKernels.Prefetch(l - DenseKernels.Ahead + 2 * i);
                double known = x[rows[i]];
                s0 -= l[i] * known;
                s1 -= l1[i] * known;
            }
            own[1] = s1 *= Math.Abs(l1[1]);
            own[0] = (s0 - l[1] * s1) * Math.Abs(l[0]);
        }
        return l;
    }

    /// <summary>The scratch space gathers what is to be subtracted from each row.</summary>
    private static double* ForwardDense(double* l, int* rows, nint pivots, nint order, double* x, double* scratch)
    {
        for (nint i = 0; i < order + Block; i += Block)
            Vector256<double>.Zero.Store(scratch + i);
        double* own = x + *rows, sums = scratch;
        nint height = order, left = pivots;
        for (; left >= Block; left -= Block, l += Block * height - 6, own += Block, sums += Block, height -= Block)
        {
            double* l1 = l + height - 1, l2 = l1 + height - 2, l3 = l2 + height - 3;
            double y0 = Divide(own, own[0] - sums[0], l[0]);
            double y1 = Divide(own + 1, own[1] - sums[1] - l[1] * y0, l1[1]);
            double y2 = Divide(own + 2, own[2] - sums[2] - l[2] * y0 - l1[2] * y1, l2[2]);
            double y3 = Divide(own + 3, own[3] - sums[3] - l[3] * y0 - l1[3] * y1 - l2[3] * y2, l3[3]);
            Vector256<double> f0 = Create(y0), f1 = Create(y1), f2 = Create(y2), f3 = Create(y3);
            double* ahead = l + DenseKernels.Ahead;
            for (nint i = Block; i < height; i += Block, ahead += Block * Block)
            {
                PrefetchBlock(ahead);
                var half = FusedMultiplyAdd(f1, Load(l1 + i), FusedMultiplyAdd(f0, Load(l + i), Load(sums + i)));
                FusedMultiplyAdd(f3, Load(l3 + i), FusedMultiplyAdd(f2, Load(l2 + i), half)).Store(sums + i);
            }
        }
        for (; left > 0; left--, l += height, own++, sums++, height--)
        {
            var factor = Create(Divide(own, *own - *sums, *l));
            for (nint i = 1; i < height; i += Block)
            {
                DenseKernels.Prefetch(l + DenseKernels.Ahead + i);
                FusedMultiplyAdd(factor, Load(l + i), Load(sums + i)).Store(sums + i);
            }
        }
        for (nint i = pivots; i < order; i++)
            x[rows[i]] -= scratch[i];
        return l;
    }

    /// <summary>The scratch space holds the solution so far, and zeros after it.</summary>
    private static double* BackwardDense(double* l, int* rows, nint pivots, nint order, double* x, double* scratch)
    {
        for (nint i = pivots; i < order; i++)
            scratch[i] = x[rows[i]];
        Vector256<double>.Zero.Store(scratch + order);
        double* own = x + *rows + pivots, known = scratch + pivots;
        nint height = order - pivots;
        for (; (pivots & (Block - 1)) != 0; pivots--)
        {
            l -= ++height;
            known--;
            nint i = 1 + ((height - 1) & -Block);
            var sum = FirstLanes(height - i) & (Load(l + i) * Load(known + i));
            for (i -= Block; i > 0; i -= Block)
            {
                DenseKernels.Prefetch(l - DenseKernels.Ahead + i);
                sum = FusedMultiplyAdd(Load(l + i), Load(known + i), sum);
            }
            own--;
            *own = *known = (*own - Total(sum)) * Math.Abs(*l);
        }
        var last = FirstLanes(height & (Block - 1));
        for (; pivots > 0; pivots -= Block)
        {
            height += Block;
            l -= Block * height - 6;
            known -= Block;
            own -= Block;
            double* l1 = l + height - 1, l2 = l1 + height - 2, l3 = l2 + height - 3;
            nint i = height & -Block;
            var lanes = Load(known + i);
            Vector256<double> t0 = last & (Load(l + i) * lanes), t1 = last & (Load(l1 + i) * lanes);
            Vector256<double> t2 = last & (Load(l2 + i) * lanes), t3 = last & (Load(l3 + i) * lanes);
            for (double* ahead = l + Block * i - DenseKernels.Ahead; (i -= Block) > 0; ahead -= Block * Block)
            {
                PrefetchBlock(ahead);
                lanes = Load(known + i);
                (t0, t1) = (FusedMultiplyAdd(lanes, Load(l + i), t0), FusedMultiplyAdd(lanes, Load(l1 + i), t1));
                (t2, t3) = (FusedMultiplyAdd(lanes, Load(l2 + i), t2), FusedMultiplyAdd(lanes, Load(l3 + i), t3));
            }
            double s3 = (own[3] - Total(t3)) * Math.Abs(l3[3]);
            double s2 = (own[2] - Total(t2) - l2[3] * s3) * Math.Abs(l2[2]);
            double s1 = (own[1] - Total(t1) - l1[3] * s3 - l1[2] * s2) * Math.Abs(l1[1]);
            double s0 = (own[0] - Total(t0) - l[3] * s3 - l[2] * s2 - l[1] * s1) * Math.Abs(l[0]);
            var solved = Create(s0, s1, s2, s3);
            solved.Store(own);
            solved.Store(known);
        }
        return l;
    }

    /// <summary>A mask of so many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> FirstLanes(nint count) =>
        LessThan(Vector256<long>.Indices, Create((long)count)).AsDouble();

    /// <summary>Adds the lanes in one order on every CPU.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> lanes)
    {
        var two = lanes.GetLower() + lanes.GetUpper();
        return two[0] + two[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchBlock(double* entries)
    {
        DenseKernels.Prefetch(entries);
        DenseKernels.Prefetch(entries + Strips.Rows);
    }

    /// <summary>Stores the signed quotient, and returns the unsigned one that the later rows need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Divide(double* to, double value, double signedInverse)
    {
        *to = value * signedInverse;
        return value * Math.Abs(signedInverse);
    }
}
