using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Models;

/// <summary>A list of plain values whose spare room is never cleared, and so costs nothing until it is used.</summary>
internal sealed class GrowingArray<T>(int capacity = 16)
    where T : unmanaged
{
    private T[] items = GC.AllocateUninitializedArray<T>(capacity);

    public int Count { get; private set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Grow(1);
        items[Count++] = item;
    }

    public void Add(ReadOnlySpan<T> more)
    {
        if (more.Length > items.Length - Count)
            Grow(more.Length);
        more.CopyTo(items.AsSpan(Count));
        Count += more.Length;
    }

    /// <summary>Adds copies of an item until there are at least <paramref name="count"/> items.</summary>
    public void Extend(int count, T item)
    {
        while (Count < count)
            Add(item);
    }

    public T[] ToArray() => Span.ToArray();

    private void Grow(int more)
    {
        int doubled = (int)Math.Min(2L * items.Length, Array.MaxLength);
        var larger = GC.AllocateUninitializedArray<T>(Math.Max(doubled, checked(Count + more)));
        Span.CopyTo(larger);
        items = larger;
    }
}
