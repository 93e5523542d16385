using System.Runtime.InteropServices;

namespace ParallelLp.Ordering;

/// <summary>Native work arrays that are freed together, so that an ordering leaves nothing for the collector.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> blocks = [];

    /// <summary>An array whose contents are undefined.</summary>
    public T* Take<T>(int count) where T : unmanaged
    {
        blocks.Add((nint)NativeMemory.Alloc((nuint)count + 1, (nuint)sizeof(T)));
        return (T*)blocks[^1];
    }

    public T* Filled<T>(int count, T value) where T : unmanaged
    {
        T* array = Take<T>(count);
        new Span<T>(array, count).Fill(value);
        return array;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
            NativeMemory.Free((void*)block);
        blocks.Clear();
    }
}
