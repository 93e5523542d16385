using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// One width of vector register, with the few operations that <see cref="TileKernel{TLanes, T}"/> needs.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct
{
    static abstract int Count { get; }

    /// <summary>The columns of C that fit in registers beside three vectors of A.</summary>
    static abstract int Columns { get; }

    static abstract T Load(double* from);

    static abstract T Broadcast(double* from);

    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract void AddTo(double* to, T value);

    static abstract void Store(double* to, T value);
}

internal readonly unsafe struct Lanes512 : ILanes<Vector512<double>>
{
    public static int Count => 8;

    public static int Columns => 8;

    public static Vector512<double> Load(double* from) => Vector512.Load(from);

    public static Vector512<double> Broadcast(double* from) => Vector512.Create(*from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAdd(
        Vector512<double> left, Vector512<double> right, Vector512<double> addend)
        => Vector512.FusedMultiplyAdd(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* to, Vector512<double> value) => Store(to, value + Load(to));

    public static void Store(double* to, Vector512<double> value) => value.Store(to);
}

internal readonly unsafe struct Lanes256 : ILanes<Vector256<double>>
{
    public static int Count => 4;

    public static int Columns => 4;

    public static Vector256<double> Load(double* from) => Vector256.Load(from);

    public static Vector256<double> Broadcast(double* from) => Vector256.Create(*from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyAdd(
        Vector256<double> left, Vector256<double> right, Vector256<double> addend)
        => Vector256.FusedMultiplyAdd(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* to, Vector256<double> value) => Store(to, value + Load(to));

    public static void Store(double* to, Vector256<double> value) => value.Store(to);
}

internal readonly unsafe struct Lanes128 : ILanes<Vector128<double>>
{
    public static int Count => 2;

    /// <summary>NEON has 32 registers, as AVX-512 has.</summary>
    public static int Columns => 8;

    public static Vector128<double> Load(double* from) => Vector128.Load(from);

    public static Vector128<double> Broadcast(double* from) => Vector128.Create(*from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyAdd(
        Vector128<double> left, Vector128<double> right, Vector128<double> addend)
        => Vector128.FusedMultiplyAdd(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* to, Vector128<double> value) => Store(to, value + Load(to));

    public static void Store(double* to, Vector128<double> value) => value.Store(to);
}

internal readonly unsafe struct OneLane : ILanes<double>
{
    public static int Count => 1;

    public static int Columns => 4;

    public static double Load(double* from) => *from;

    public static double Broadcast(double* from) => *from;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAdd(double left, double right, double addend)
        => Math.FusedMultiplyAdd(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* to, double value) => Store(to, value + Load(to));

    public static void Store(double* to, double value) => *to = value;
}
