using System.Runtime.CompilerServices;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// C += A·Bᵀ or C = A·Bᵀ, for some strips of A and one packed strip of B. Each entry of the product is one chain of
/// fused multiply-adds from zero, in the order of k, so every vector width gives the same bits.
/// </summary>
internal static unsafe class TileKernel<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : struct
{
    /// <param name="depth">The columns of A and B.</param>
    /// <param name="strips">The strips of A and C.</param>
    /// <param name="a">A.</param>
    /// <param name="b">B, packed.</param>
    /// <param name="c">C, which has eight columns.</param>
    /// <param name="add">Whether to add to C, or else to overwrite it.</param>
    public static void Multiply(int depth, int strips, in Strips a, double* b, in Strips c, bool add)
    {
        int rows = strips * Strips.Rows, lanes = TLanes.Count;
        for (int row = 0; row < rows;)
        {
            int left = (rows - row) / lanes, vectors = left == 4 ? 2 : Math.Min(left, 3);
            for (int column = 0; column < Strips.Rows; column += TLanes.Columns)
            {
                if (vectors == 3)
                    Block<Three>(depth, row, column, a, b, c, add);
                else if (vectors == 2)
                    Block<Two>(depth, row, column, a, b, c, add);
                else
                    Block<One>(depth, row, column, a, b, c, add);
            }
            row += vectors * lanes;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Block<TRows>(int depth, int row, int column, in Strips a, double* b, in Strips c, bool add)
        where TRows : struct, IVectors
    {
        T c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
        T c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
        T c40 = default, c41 = default, c42 = default, c50 = default, c51 = default, c52 = default;
        T c60 = default, c61 = default, c62 = default, c70 = default, c71 = default, c72 = default;

        double* first = a.Row(row);
        nint second = (nint)(a.Row(row + TLanes.Count) - first), third = (nint)(a.Row(row + 2 * TLanes.Count) - first);
        nint step = a.Step;
        b += column;
        for (double* end = b + depth * Strips.Rows; b < end; b += Strips.Rows, first += step)
        {
            T a0 = TLanes.Load(first);
            T a1 = TRows.Count > 1 ? TLanes.Load(first + second) : default;
            T a2 = TRows.Count > 2 ? TLanes.Load(first + third) : default;
            Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b), ref c00, ref c01, ref c02);
            Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 1), ref c10, ref c11, ref c12);
            Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 2), ref c20, ref c21, ref c22);
            Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 3), ref c30, ref c31, ref c32);
            if (TLanes.Columns > 4)
            {
                Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 4), ref c40, ref c41, ref c42);
                Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 5), ref c50, ref c51, ref c52);
                Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 6), ref c60, ref c61, ref c62);
                Accumulate<TRows>(a0, a1, a2, TLanes.Broadcast(b + 7), ref c70, ref c71, ref c72);
            }
        }

        first = c.Row(row);
        (second, third) = ((nint)(c.Row(row + TLanes.Count) - first), (nint)(c.Row(row + 2 * TLanes.Count) - first));
        step = c.Step;
        first += column * step;
        Write<TRows>(first, second, third, c00, c01, c02, add);
        Write<TRows>(first += step, second, third, c10, c11, c12, add);
        Write<TRows>(first += step, second, third, c20, c21, c22, add);
        Write<TRows>(first += step, second, third, c30, c31, c32, add);
        if (TLanes.Columns > 4)
        {
            Write<TRows>(first += step, second, third, c40, c41, c42, add);
            Write<TRows>(first += step, second, third, c50, c51, c52, add);
            Write<TRows>(first += step, second, third, c60, c61, c62, add);
            Write<TRows>(first + step, second, third, c70, c71, c72, add);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TRows>(T a0, T a1, T a2, T b, ref T c0, ref T c1, ref T c2)
        where TRows : struct, IVectors
    {
        c0 = TLanes.MultiplyAdd(a0, b, c0);
        if (TRows.Count > 1)
            c1 = TLanes.MultiplyAdd(a1, b, c1);
        if (TRows.Count > 2)
            c2 = TLanes.MultiplyAdd(a2, b, c2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<TRows>(double* first, nint second, nint third, T c0, T c1, T c2, bool add)
        where TRows : struct, IVectors
    {
        if (add)
        {
            TLanes.AddTo(first, c0);
            if (TRows.Count > 1)
                TLanes.AddTo(first + second, c1);
            if (TRows.Count > 2)
                TLanes.AddTo(first + third, c2);
        }
        else
        {
            TLanes.Store(first, c0);
            if (TRows.Count > 1)
                TLanes.Store(first + second, c1);
            if (TRows.Count > 2)
                TLanes.Store(first + third, c2);
        }
    }

    /// <summary>A block's height in vectors, as a type, so that each height is compiled without branches.</summary>
    private interface IVectors
    {
        static abstract int Count { get; }
    }

    private readonly struct One : IVectors
    {
        public static int Count => 1;
    }

    private readonly struct Two : IVectors
    {
        public static int Count => 2;
    }

    private readonly struct Three : IVectors
    {
        public static int Count => 3;
    }
}
