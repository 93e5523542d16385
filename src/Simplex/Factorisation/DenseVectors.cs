using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>Loops over contiguous vectors. They always use four lanes, so every CPU gives the same bits.</summary>
internal static unsafe class DenseVectors
{
    /// <summary>The rows and columns of the block that <see cref="SubtractProduct"/> keeps in registers.</summary>
    public const int BlockRows = 12, BlockColumns = 4;

    public static double Largest(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Extremes.Larger(Math.Abs(value), largest);
        return largest;
    }

    /// <summary>target −= multiple × source.</summary>
    public static void Subtract(double* target, double multiple, double* source, int length)
    {
        var factor = Vector256.Create(-multiple);
        int k = 0;
        for (; k + 4 <= length; k += 4)
            MultiplyAdd(Vector256.Load(source + k), factor, Vector256.Load(target + k)).Store(target + k);
        for (; k < length; k++)
            target[k] = Math.FusedMultiplyAdd(source[k], -multiple, target[k]);
    }

    public static double Dot(double* first, double* second, int length)
    {
        Vector256<double> even = default, odd = default;
        int k = 0;
        for (; k + 8 <= length; k += 8)
        {
            even = MultiplyAdd(Vector256.Load(first + k), Vector256.Load(second + k), even);
            odd = MultiplyAdd(Vector256.Load(first + k + 4), Vector256.Load(second + k + 4), odd);
        }
        even += odd;
        double sum = even[0] + even[1] + (even[2] + even[3]);
        for (; k < length; k++)
            sum = Math.FusedMultiplyAdd(first[k], second[k], sum);
        return sum;
    }

    /// <summary>
    /// C −= A·B for one block of C. A is packed, with <see cref="BlockRows"/> entries for each of its
    /// <paramref name="depth"/> columns. The columns of B, and those of C, lie <paramref name="stride"/> apart.
    /// </summary>
    public static void SubtractProduct(double* c, double* a, double* b, int depth, nint stride)
    {
        Vector256<double> s00 = default, s10 = default, s20 = default, s01 = default, s11 = default, s21 = default;
        Vector256<double> s02 = default, s12 = default, s22 = default, s03 = default, s13 = default, s23 = default;
        for (int k = 0; k < depth; k++, a += BlockRows, b++)
        {
            Vector256<double> a0 = Vector256.Load(a), a1 = Vector256.Load(a + 4), a2 = Vector256.Load(a + 8);
            var entry = Vector256.Create(b[0]);
            (s00, s10, s20) = (MultiplyAdd(a0, entry, s00), MultiplyAdd(a1, entry, s10), MultiplyAdd(a2, entry, s20));
            entry = Vector256.Create(b[stride]);
            (s01, s11, s21) = (MultiplyAdd(a0, entry, s01), MultiplyAdd(a1, entry, s11), MultiplyAdd(a2, entry, s21));
            entry = Vector256.Create(b[2 * stride]);
            (s02, s12, s22) = (MultiplyAdd(a0, entry, s02), MultiplyAdd(a1, entry, s12), MultiplyAdd(a2, entry, s22));
            entry = Vector256.Create(b[3 * stride]);
            (s03, s13, s23) = (MultiplyAdd(a0, entry, s03), MultiplyAdd(a1, entry, s13), MultiplyAdd(a2, entry, s23));
        }
        SubtractColumn(c, s00, s10, s20);
        SubtractColumn(c + stride, s01, s11, s21);
        SubtractColumn(c + 2 * stride, s02, s12, s22);
        SubtractColumn(c + 3 * stride, s03, s13, s23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractColumn(
        double* c, Vector256<double> top, Vector256<double> middle, Vector256<double> end)
    {
        (Vector256.Load(c) - top).Store(c);
        (Vector256.Load(c + 4) - middle).Store(c + 4);
        (Vector256.Load(c + 8) - end).Store(c + 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> MultiplyAdd(Vector256<double> x, Vector256<double> y, Vector256<double> sum) =>
        Vector256.FusedMultiplyAdd(x, y, sum);
}
