using System.Runtime.InteropServices;
using ParallelLp.ParallelCholesky.Hosts;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// Native memory that never moves, may hold more than 2³¹ entries, and is freed all at once. Each block is aligned to a
/// cache line and has a spare one at its end, since kernels read and write whole strips. All but the first few blocks
/// are cut from huge pages, because touching small ones for the first time costs more than a factorisation.
/// </summary>
internal sealed unsafe class NativeArena : IDisposable
{
    private const long CacheLine = 64;
    private const long FirstChunk = 64 << 10;
    private const long HugePage = 2 << 20;

    private readonly List<nint> chunks = [];
    private byte* spare;
    private long spareBytes;

    public T* Allocate<T>(long count)
        where T : unmanaged => (T*)Take(RoundUp(count * sizeof(T), CacheLine) + CacheLine);

    public T* AllocateZeroed<T>(long count)
        where T : unmanaged
    {
        T* block = Allocate<T>(count);
        NativeMemory.Clear(block, (nuint)(count * sizeof(T) + CacheLine));
        return block;
    }

    public void Dispose()
    {
        foreach (nint chunk in chunks)
            NativeMemory.AlignedFree((void*)chunk);
        chunks.Clear();
        spareBytes = 0;
    }

    private static long RoundUp(long bytes, long unit) => (bytes + unit - 1) & -unit;

    private byte* Take(long bytes)
    {
        if (bytes <= spareBytes)
        {
            spareBytes -= bytes;
            spare += bytes;
            return spare - bytes;
        }

        long size = chunks.Count == 0 && bytes <= FirstChunk ? FirstChunk : RoundUp(bytes, HugePage);
        byte* chunk = NewChunk(size);
        if (size - bytes > spareBytes)
        {
            spare = chunk + bytes;
            spareBytes = size - bytes;
        }
        return chunk;
    }

    private byte* NewChunk(long size)
    {
        void* chunk = NativeMemory.AlignedAlloc((nuint)size, (nuint)(size >= HugePage ? HugePage : CacheLine));
        chunks.Add((nint)chunk);
        if (size >= HugePage && OperatingSystem.IsLinux())
            _ = Libc.Advise((nint)chunk, (nint)size, Libc.Advice.HugePages);
        return (byte*)chunk;
    }
}
