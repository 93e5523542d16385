using System.Runtime.CompilerServices;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Strips of eight rows. Row i of column k is at Start[i / 8 · Strip + k · Step + i % 8]. A packed panel has Step = 8,
/// and a matrix stored by columns has Strip = 8.
/// </summary>
internal readonly unsafe struct Strips(double* start, nint strip, nint step)
{
    public const int Rows = 8;

    public double* Start { get; } = start;

    public nint Strip { get; } = strip;

    public nint Step { get; } = step;

    /// <summary>The number of strips that hold so many rows.</summary>
    public static int Count(int rows) => (rows + Rows - 1) >> 3;

    /// <summary>Rounds up to whole strips.</summary>
    public static int Pad(int rows) => (rows + Rows - 1) & -Rows;

    /// <summary>
    /// The distance between a panel's strips. It avoids multiples of 1 KiB, which would share cache sets.
    /// </summary>
    public static int Stride(int width) => Rows * (width % 16 == 0 ? width + 1 : width);

    public static Strips Packed(double* start, int width) => new(start, Stride(width), Rows);

    public double* Row(int row) => Start + (row >> 3) * Strip + (row & 7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Strips From(int strip, int column = 0) => new(Start + strip * Strip + column * Step, Strip, Step);
}
