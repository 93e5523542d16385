using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// The steps of the triangular solves on packed panels. Each reads its part of L once, in storage order.
/// </summary>
internal static unsafe class PanelSolves
{
    private const int Rows = Strips.Rows;

    /// <summary>x ← L⁻¹·x for a diagonal block. The vector is padded to whole strips.</summary>
    public static void Forward(Strips block, int width, double* x)
    {
        for (int first = 0; first < width; first += Rows)
        {
            double* strip = block.Row(first), own = x + first;
            (Vector512.Load(own) - Product(strip, first, x)).Store(own);
            strip += first * Rows;
            for (int j = 0, columns = Math.Min(Rows, width - first); j < columns; j++, strip += Rows)
            {
                double known = own[j] *= Math.Abs(strip[j]);
                for (int i = j + 1; i < columns; i++)
                    own[i] -= strip[i] * known;
            }
        }
    }

    /// <summary>x ← L⁻ᵀ·x for a diagonal block.</summary>
    public static void Backward(Strips block, int width, double* x, double* scratch)
    {
        new Span<double>(scratch, width * Rows).Clear();
        for (int first = (width - 1) & -Rows; first >= 0; first -= Rows)
        {
            double* strip = block.Row(first), own = x + first;
            if (first > 0)
                DenseKernels.Prefetch(block.Row(first - Rows), first);
            for (int columns = Math.Min(Rows, width - first), j = columns - 1; j >= 0; j--)
            {
                double* column = strip + (first + j) * Rows;
                double sum = own[j] - DenseKernels.Sum(Vector512.Load(scratch + (first + j) * Rows));
                for (int i = columns - 1; i > j; i--)
                    sum -= column[i] * own[i];
                own[j] = sum * Math.Abs(column[j]);
            }
            var known = Vector512.Load(own);
            for (nint k = 0; k < first * Rows; k += Rows)
                DenseKernels.AddMultiple(scratch + k, known, strip + k);
        }
    }

    /// <summary>product = A·y.</summary>
    public static void Multiply(Strips a, int strips, int width, double* y, double* product)
    {
        for (int strip = 0; strip < strips; strip++)
            Product(a.From(strip).Start, width, y).Store(product + strip * Rows);
    }

    /// <summary>
    /// product = Aᵀ·x over the rows from <paramref name="first"/> to <paramref name="end"/> − 1, whose places in x are
    /// given. The bits do not depend on where in a strip those rows start.
    /// </summary>
    public static void MultiplyTransposed(
        Strips a, int first, int end, int width, int* place, double* x, double* product, double* scratch)
    {
        int start = first & -Rows, strips = Strips.Count(end - start);
        double* sums = scratch, known = scratch + width * Rows;
        Vector512<double>.Zero.Store(known);
        Vector512<double>.Zero.Store(known + (strips - 1) * Rows);
        for (int row = first; row < end; row++)
            known[row - start] = x[place[row]];

        double* strip = a.Row(start);
        var lanes = Vector512.Load(known);
        for (nint k = 0; k < width * Rows; k += Rows)
        {
            DenseKernels.Prefetch(strip + k + DenseKernels.Ahead);
            (lanes * Vector512.Load(strip + k)).Store(sums + k);
        }
        for (; strips > 3; strips -= 3, strip += 3 * a.Strip, known += 3 * Rows)
            AddThreeStrips(sums, strip + a.Strip, a.Strip, width, known + Rows);
        while (--strips > 0)
        {
            strip += a.Strip;
            lanes = Vector512.Load(known += Rows);
            for (nint k = 0; k < width * Rows; k += Rows)
            {
                DenseKernels.Prefetch(strip + k + DenseKernels.Ahead);
                DenseKernels.AddMultiple(sums + k, lanes, strip + k);
            }
        }

        // Adding zero turns −0, which does depend on the rows that share a strip, into +0.
        for (nint k = 0; k < width; k++)
            product[k] = DenseKernels.Sum(Vector512.Load(sums + k * Rows)) + 0.0;
    }

    public static void Subtract(double* x, double* amount, int count)
    {
        nint i = 0;
        for (; i + Rows <= count; i += Rows)
            (Vector512.Load(x + i) - Vector512.Load(amount + i)).Store(x + i);
        for (; i < count; i++)
            x[i] -= amount[i];
    }

    /// <summary>Adds the strips in turn, lane by lane, but loads and stores each sum only once.</summary>
    private static void AddThreeStrips(double* sums, double* first, nint stride, nint width, double* known)
    {
        Vector512<double> a = Vector512.Load(known), b = Vector512.Load(known + Rows);
        var c = Vector512.Load(known + 2 * Rows);
        double* second = first + stride, third = second + stride, ahead = first + DenseKernels.Ahead;
        for (nint k = 0; k < width * Rows; k += Rows, ahead += 3 * Rows)
        {
            DenseKernels.Prefetch(ahead);
            DenseKernels.Prefetch(ahead + Rows);
            DenseKernels.Prefetch(ahead + 2 * Rows);
            var sum = Vector512.FusedMultiplyAdd(a, Vector512.Load(first + k), Vector512.Load(sums + k));
            sum = Vector512.FusedMultiplyAdd(b, Vector512.Load(second + k), sum);
            Vector512.FusedMultiplyAdd(c, Vector512.Load(third + k), sum).Store(sums + k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Product(double* strip, int width, double* y)
    {
        Vector512<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (; width >= 4; width -= 4, strip += 4 * Rows, y += 4)
        {
            DenseKernels.Prefetch(strip + DenseKernels.Ahead);
            DenseKernels.Prefetch(strip + DenseKernels.Ahead + Rows);
            DenseKernels.Prefetch(strip + DenseKernels.Ahead + 2 * Rows);
            DenseKernels.Prefetch(strip + DenseKernels.Ahead + 3 * Rows);
            s0 = Vector512.FusedMultiplyAdd(Vector512.Load(strip), Vector512.Create(y[0]), s0);
            s1 = Vector512.FusedMultiplyAdd(Vector512.Load(strip + Rows), Vector512.Create(y[1]), s1);
            s2 = Vector512.FusedMultiplyAdd(Vector512.Load(strip + 2 * Rows), Vector512.Create(y[2]), s2);
            s3 = Vector512.FusedMultiplyAdd(Vector512.Load(strip + 3 * Rows), Vector512.Create(y[3]), s3);
        }
        for (; width > 0; width--, strip += Rows, y++)
            s0 = Vector512.FusedMultiplyAdd(Vector512.Load(strip), Vector512.Create(*y), s0);
        return s0 + s1 + (s2 + s3);
    }
}
