global using Eight = System.Runtime.Intrinsics.Vector512<double>;

using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.Driver.Vectors;

/// <summary>
/// Arithmetic on eight numbers at a time. The width is the same on every CPU, so sums have the same bits on all.
/// Every vector of the method is padded to whole groups of eight.
/// </summary>
internal static class Lanes
{
    public const int Width = 8;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(Inline)]
    public static Eight At(this double[] vector, int index)
    {
        Debug.Assert(index + Width <= vector.Length, "The vector is padded.");
        return Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(vector), (uint)index);
    }

    [MethodImpl(Inline)]
    public static void Set(this double[] vector, int index, Eight values)
    {
        Debug.Assert(index + Width <= vector.Length, "The vector is padded.");
        values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(vector), (uint)index);
    }

    [MethodImpl(Inline)]
    public static Eight All(double value) => Vector512.Create(value);

    [MethodImpl(Inline)]
    public static Eight Abs(Eight values) => Vector512.Abs(values);

    /// <summary>As <see cref="Core.Sparse.Extremes.Larger"/> in each lane.</summary>
    [MethodImpl(Inline)]
    public static Eight Max(Eight left, Eight right) => Sse2.IsSupported
        ? Vector512.MaxNative(left, right)
        : Vector512.ConditionalSelect(Vector512.GreaterThan(left, right), left, right);

    [MethodImpl(Inline)]
    public static Eight Min(Eight left, Eight right) => Sse2.IsSupported
        ? Vector512.MinNative(left, right)
        : Vector512.ConditionalSelect(Vector512.LessThan(left, right), left, right);

    /// <summary>The values where the guide is positive, and zero elsewhere.</summary>
    [MethodImpl(Inline)]
    public static Eight Where(Eight guide, Eight values) => Vector512.GreaterThan(guide, Eight.Zero) & values;

    [MethodImpl(Inline)]
    public static double Sum(this Eight values) => DenseKernels.Sum(values);

    [MethodImpl(Inline)]
    public static double Largest(this Eight values)
    {
        var (low, high) = (values.GetLower(), values.GetUpper());
        var four = Vector256.ConditionalSelect(Vector256.GreaterThan(low, high), low, high);
        var (first, second) = (four.GetLower(), four.GetUpper());
        var two = Vector128.ConditionalSelect(Vector128.GreaterThan(first, second), first, second);
        return two[0] > two[1] ? two[0] : two[1];
    }
}
