using System.Runtime.InteropServices;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// Native memory that never moves, may hold more than 2³¹ entries, and is freed all at once. Each block is aligned to a
/// cache line and has a spare strip at its end, since kernels read and write whole strips.
/// </summary>
internal sealed unsafe partial class NativeArena : IDisposable
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int UseHugePages = 14;

    private readonly List<nint> blocks = [];

    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        long bytes = count * sizeof(T) + Strips.Rows * sizeof(double);
        bool huge = bytes >= HugePage && OperatingSystem.IsLinux();
        void* block = NativeMemory.AlignedAlloc((nuint)bytes, huge ? (nuint)HugePage : CacheLine);
        blocks.Add((nint)block);
        if (huge)
            _ = Advise(block, (nuint)bytes, UseHugePages);
        return (T*)block;
    }

    public T* AllocateZeroed<T>(long count)
        where T : unmanaged
    {
        T* block = Allocate<T>(count);
        NativeMemory.Clear(block, (nuint)(count * sizeof(T) + Strips.Rows * sizeof(double)));
        return block;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
