using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// The widest kernels that this build and CPU have. Outside the tile kernel, <see cref="Vector512{T}"/> stands for one
/// strip of eight lanes, which narrower CPUs do in halves or quarters with the same bits.
/// </summary>
internal static unsafe class DenseKernels
{
    /// <summary>
    /// How many entries ahead a pass through L asks for memory. Its order is too ragged for the CPU to follow.
    /// </summary>
    public const int Ahead = 1024;

    public static string Name =>
        Avx512F.IsSupported ? "AVX-512"
        : Fma.IsSupported ? "AVX2"
        : AdvSimd.Arm64.IsSupported ? "NEON"
        : "portable";

    /// <summary>Roughly what one core of a CPU with these kernels reaches, in flops a second.</summary>
    public static double TypicalFlopRate =>
        Avx512F.IsSupported ? 100e9 : Fma.IsSupported ? 36e9 : AdvSimd.Arm64.IsSupported ? 20e9 : 1e9;

    /// <inheritdoc cref="TileKernel{TLanes, T}.Multiply"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(int depth, int strips, in Strips a, double* b, in Strips c, bool add = true)
    {
        if (Avx512F.IsSupported)
            TileKernel<Lanes512, Vector512<double>>.Multiply(depth, strips, a, b, c, add);
        else if (Fma.IsSupported)
            TileKernel<Lanes256, Vector256<double>>.Multiply(depth, strips, a, b, c, add);
        else if (AdvSimd.Arm64.IsSupported)
            TileKernel<Lanes128, Vector128<double>>.Multiply(depth, strips, a, b, c, add);
        else
            TileKernel<OneLane, double>.Multiply(depth, strips, a, b, c, add);
    }

    /// <summary>
    /// Packs −R·S for the eight rows R of one strip, so that a product with it subtracts. Returns their sums of
    /// squares.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Pack(int depth, double* strip, nint step, double* sign, double* packed)
    {
        var squares = Vector512<double>.Zero;
        for (int k = 0; k < depth; k++, strip += step, packed += Strips.Rows)
        {
            var rows = Vector512.Load(strip);
            (rows * -sign[k]).Store(packed);
            squares += rows * rows;
        }
        return squares;
    }

    /// <summary>Asks for some consecutive cache lines. The addresses need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(double* start, int lines)
    {
        for (nint line = 0; line < lines; line++)
            Prefetch(start + line * Strips.Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>y += factor · x for one strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(double* y, Vector512<double> factor, double* x)
        => Vector512.FusedMultiplyAdd(factor, Vector512.Load(x), Vector512.Load(y)).Store(y);

    /// <summary>y += x.</summary>
    public static void Add(double* y, double* x, int count)
    {
        nint i = 0;
        for (; i + Strips.Rows <= count; i += Strips.Rows)
            (Vector512.Load(y + i) + Vector512.Load(x + i)).Store(y + i);
        for (; i < count; i++)
            y[i] += x[i];
    }

    /// <summary>Copies whole strips, so up to seven entries past the end of both ranges must exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyStrips(double* from, double* to, int count)
    {
        for (nint i = 0; i < count; i += Strips.Rows)
        {
            Prefetch(to + i + Ahead);
            Vector512.Load(from + i).Store(to + i);
        }
    }

    /// <summary>Adds the lanes in an order that gives the same bits however they are rotated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector512<double> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two.ToScalar() + two.GetElement(1);
    }
}
