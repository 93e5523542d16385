using System.Runtime.CompilerServices;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Triangular solves with one small front, stored as <see cref="DenseFront.CopyFactor"/> leaves it. Up to four columns
/// share one pass over the front's rows, whose places in x are given.
/// </summary>
internal static unsafe class TrapezoidSolves
{
    public static long Entries(int pivots, int order) => (long)pivots * order - (long)pivots * (pivots - 1) / 2;

    /// <summary>x ← S·L⁻¹·x. Returns the end of the front's entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* Forward(double* l, int* rows, int pivots, nint order, double* x)
    {
        for (; pivots >= 4; pivots -= 4, l += 4 * order - 6, rows += 4, order -= 4)
        {
            double* l1 = l + order - 1, l2 = l1 + order - 2, l3 = l2 + order - 3, own = x + *rows;
            double y0 = Divide(own, own[0], l[0]);
            double y1 = Divide(own + 1, own[1] - l[1] * y0, l1[1]);
            double y2 = Divide(own + 2, own[2] - l[2] * y0 - l1[2] * y1, l2[2]);
            double y3 = Divide(own + 3, own[3] - l[3] * y0 - l1[3] * y1 - l2[3] * y2, l3[3]);
            for (nint i = 4; i < order; i++)
            {
                DenseKernels.Prefetch(l + DenseKernels.Ahead + 4 * i);
                x[rows[i]] -= l[i] * y0 + l1[i] * y1 + (l2[i] * y2 + l3[i] * y3);
            }
        }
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

    /// <summary>
    /// x ← L⁻ᵀ·x. It is given the ends of the front's entries and rows, and returns the start of the entries.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* Backward(double* l, int* rows, int pivots, nint order, double* x)
    {
        nint height = order - pivots;
        rows -= height;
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
        if ((pivots & 2) != 0)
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
        for (; pivots >= 4; pivots -= 4)
        {
            height += 4;
            l -= 4 * height - 6;
            rows -= 4;
            double* l1 = l + height - 1, l2 = l1 + height - 2, l3 = l2 + height - 3, own = x + *rows;
            double s0 = own[0], s1 = own[1], s2 = own[2], s3 = own[3];
            for (nint i = height - 1; i >= 4; i--)
            {
                DenseKernels.Prefetch(l - DenseKernels.Ahead + 4 * i);
                double known = x[rows[i]];
                s0 -= l[i] * known;
                s1 -= l1[i] * known;
                s2 -= l2[i] * known;
                s3 -= l3[i] * known;
            }
            own[3] = s3 *= Math.Abs(l3[3]);
            own[2] = s2 = (s2 - l2[3] * s3) * Math.Abs(l2[2]);
            own[1] = s1 = (s1 - l1[3] * s3 - l1[2] * s2) * Math.Abs(l1[1]);
            own[0] = (s0 - l[3] * s3 - l[2] * s2 - l[1] * s1) * Math.Abs(l[0]);
        }
        return l;
    }

    /// <summary>Stores the signed quotient, and returns the unsigned one that the later rows need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Divide(double* to, double value, double signedInverse)
    {
        *to = value * signedInverse;
        return value * Math.Abs(signedInverse);
    }
}
