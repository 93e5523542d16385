using System.Runtime.InteropServices;

namespace ParallelLp.Ordering;

/// <summary>
/// Native work arrays that are given up together. An ordering is so short that fresh pages would be a large part of
/// its time, so one thread's jobs all use the same blocks, and the large blocks ask for huge pages.
/// </summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const int CacheLine = 64;
    private const int SmallestBlock = 64 << 10;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly List<(nint Address, long Bytes)> blocks = [];
    private int current;
    private long used;

    /// <summary>An array whose contents are undefined. It has one spare entry, for stores made blindly.</summary>
    public T* Take<T>(int count) where T : unmanaged
    {
        long bytes = ((count + 1L) * sizeof(T) + CacheLine - 1) & -CacheLine;
        while (current < blocks.Count && used + bytes > blocks[current].Bytes)
            (current, used) = (current + 1, 0);
        if (current == blocks.Count)
            Grow(bytes);
        used += bytes;
        return (T*)(blocks[current].Address + used - bytes);
    }

    public T* Filled<T>(int count, T value) where T : unmanaged
    {
        T* array = Take<T>(count);
        new Span<T>(array, count).Fill(value);
        return array;
    }

    public T* Copy<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        T* array = Take<T>(values.Length);
        values.CopyTo(new Span<T>(array, values.Length));
        return array;
    }

    /// <summary>Takes back every array, and keeps the memory for the next job.</summary>
    public void Reset() => (current, used) = (0, 0);

    public void Dispose()
    {
        foreach (var block in blocks)
            NativeMemory.AlignedFree((void*)block.Address);
        blocks.Clear();
        Reset();
    }

    private void Grow(long needed)
    {
        long bytes = Math.Max(needed, blocks.Count == 0 ? SmallestBlock : blocks[^1].Bytes * 3 / 2);
        int alignment = bytes > HugePage / 4 ? HugePage : CacheLine;
        bytes = (bytes + alignment - 1) & -alignment;
        void* address = NativeMemory.AlignedAlloc((nuint)bytes, (nuint)alignment);
        blocks.Add(((nint)address, bytes));
        if (alignment == HugePage && OperatingSystem.IsLinux())
            _ = Advise(address, (nuint)bytes, AdviseHugePages);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint bytes, int advice);
}
