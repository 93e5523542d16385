using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ParallelLp.Core.Sparse;

/// <summary>
/// The larger or smaller of two numbers, with the same bits on every CPU: the second, unless the first beats it.
/// That is one instruction on x86. Arm's instruction treats NaN and the signs of zero otherwise, so
/// <see cref="double.MaxNative"/> must not be called directly.
/// </summary>
internal static class Extremes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Larger(double first, double second) =>
        Sse2.IsSupported ? double.MaxNative(first, second) : first > second ? first : second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Smaller(double first, double second) =>
        Sse2.IsSupported ? double.MinNative(first, second) : first < second ? first : second;
}
