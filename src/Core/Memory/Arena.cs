using System.Runtime.InteropServices;

namespace ParallelLp.Core.Memory;

/// <summary>
/// Native arrays that never move, may hold more than 2³¹ entries, and are given up together. Each is aligned to a
/// cache line and has a spare one at its end, for kernels that read or write blindly. All but the first few are cut
/// from huge pages, because touching small ones for the first time can cost more than the work that is done in them.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int CacheLine = 64;
    private const long FirstBlock = 256 << 10;

    private readonly List<Block> blocks = [];

    /// <summary>An array whose contents are undefined.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        long bytes = RoundUp(count * sizeof(T), CacheLine) + CacheLine;
        int index = 0;
        while (index < blocks.Count && blocks[index].Used + bytes > blocks[index].Bytes)
            index++;
        if (index == blocks.Count)
            Grow(bytes);
        ref var block = ref CollectionsMarshal.AsSpan(blocks)[index];
        block.Used += bytes;
        return (T*)(block.Address + block.Used - bytes);
    }

    /// <summary>The spare line is cleared too.</summary>
    public T* Zeroed<T>(long count)
        where T : unmanaged
    {
        T* array = Take<T>(count);
        NativeMemory.Clear(array, (nuint)(count * sizeof(T) + CacheLine));
        return array;
    }

    public T* Filled<T>(int count, T value)
        where T : unmanaged
    {
        T* array = Take<T>(count);
        new Span<T>(array, count).Fill(value);
        return array;
    }

    public T* Copy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        T* array = Take<T>(values.Length);
        values.CopyTo(new Span<T>(array, values.Length));
        return array;
    }

    /// <summary>Takes back every array, and keeps the memory for the next job.</summary>
    public void Reset()
    {
        foreach (ref var block in CollectionsMarshal.AsSpan(blocks))
            block.Used = 0;
    }

    public void Dispose()
    {
        foreach (var (address, bytes, _) in blocks)
        {
            if (bytes >= Pages.Huge)
                Pages.FreeHuge(address, bytes);
            else
                NativeMemory.AlignedFree((void*)address);
        }
        blocks.Clear();
    }

    private static long RoundUp(long bytes, long unit) => (bytes + unit - 1) & -unit;

    private void Grow(long needed)
    {
        bool isSmall = blocks.Count == 0 && needed <= FirstBlock;
        long bytes = isSmall ? FirstBlock : RoundUp(needed, Pages.Huge);
        nint address = isSmall ? (nint)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine) : Pages.TakeHuge(bytes);
        blocks.Add(new Block(address, bytes, 0));
    }

    private record struct Block(nint Address, long Bytes, long Used);
}
