using System.Runtime.CompilerServices;

namespace ParallelLp.Domains.Posting;

/// <summary>Where a thread writes the letters of a <see cref="Mail{T}"/>, for one task after another.</summary>
internal sealed class Outbox<T>(int boxes)
    where T : unmanaged
{
    private const int FirstCapacity = 256;

    private readonly Draft[] drafts = new Draft[boxes];
    private readonly List<int> addressed = [];
    private readonly Stack<T[]> spare = [];

    public List<Letter<T>> Sealed { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int box, T item)
    {
        ref var draft = ref drafts[box];
        if (draft.Count == draft.Capacity)
            Grow(box, 1);
        draft.Items[draft.Count++] = item;
    }

    /// <summary>Room for so many more items, which the caller fills.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int box, int count)
    {
        ref var draft = ref drafts[box];
        if (draft.Count + count > draft.Capacity)
            Grow(box, count);
        draft.Count += count;
        return draft.Items.AsSpan(draft.Count - count, count);
    }

    /// <summary>Ends a task. The drafts' arrays serve the next one, and so stay in the cache.</summary>
    public void Seal(int order)
    {
        foreach (int box in addressed)
        {
            Sealed.Add(Letter<T>.Of(box, order, drafts[box].Items.AsSpan(0, drafts[box].Count)));
            spare.Push(drafts[box].Items);
            drafts[box] = default;
        }
        addressed.Clear();
    }

    private void Grow(int box, int more)
    {
        ref var draft = ref drafts[box];
        if (draft.Capacity == 0)
        {
            addressed.Add(box);
            draft.Items = spare.Count > 0 ? spare.Pop() : new T[FirstCapacity];
        }
        if (draft.Count + more > draft.Items.Length)
            Array.Resize(ref draft.Items, Math.Max(2 * draft.Items.Length, draft.Count + more));
        draft.Capacity = draft.Items.Length;
    }

    private struct Draft
    {
        public T[] Items;
        public int Count, Capacity;
    }
}
