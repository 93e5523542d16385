using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Models;

/// <summary>A list of plain values whose spare room is never cleared, and so costs nothing until it is used.</summary>
internal sealed class GrowingArray<T>(int capacity = 16)
    where T : unmanaged
{
    private T[] items = GC.AllocateUninitializedArray<T>(capacity);

    /// <summary>A list of the items of an array, which it takes over.</summary>
    public GrowingArray(T[] items)
        : this(0) => (this.items, Count) = (items, items.Length);

    public int Count { get; private set; }

    public ReadOnlyMemory<T> Memory => items.AsMemory(0, Count);

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Grow(1);
        items[Count++] = item;
    }

    public void Add(ReadOnlySpan<T> more) => more.CopyTo(Append(more.Length));

    /// <summary>Adds so many items, and returns them to be filled in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Append(int count)
    {
        if (count > items.Length - Count)
            Grow(count);
        Count += count;
        return items.AsSpan(Count - count, count);
    }

    public void Clear() => Count = 0;

    /// <summary>Adds copies of an item until there are at least <paramref name="count"/> items.</summary>
    public void Extend(int count, T item)
    {
        while (Count < count)
            Add(item);
    }

    public T[] ToArray()
    {
        var copy = GC.AllocateUninitializedArray<T>(Count);
        Span.CopyTo(copy);
        return copy;
    }

    private void Grow(int more)
    {
        int doubled = (int)Math.Min(2L * items.Length, Array.MaxLength);
        var larger = GC.AllocateUninitializedArray<T>(Math.Max(doubled, checked(Count + more)));
        Span.CopyTo(larger);
        items = larger;
    }
}
