namespace ParallelLp.Core.Sparse;

/// <summary>The indices of a list of keys, grouped by key and ascending within each group: a counting sort.</summary>
internal readonly struct Buckets
{
    /// <summary>Leaves out the indices whose key is negative.</summary>
    public Buckets(ReadOnlySpan<int> keys, int buckets)
    {
        var start = new int[buckets + 2];
        foreach (int key in keys)
        {
            if (key >= 0)
                start[key + 2]++;
        }
        for (int key = 2; key < start.Length; key++)
            start[key] += start[key - 1];
        var items = GC.AllocateUninitializedArray<int>(start[^1]);
        for (int index = 0; index < keys.Length; index++)
        {
            if (keys[index] >= 0)
                items[start[keys[index] + 1]++] = index;
        }
        (Start, Items) = (start, items);
    }

    public int[] Start { get; }

    public int[] Items { get; }

    public Span<int> this[int key] => Items.AsSpan(Start[key], Start[key + 1] - Start[key]);

    /// <summary>The values that belong to the keys, in the order of the groups.</summary>
    public T[] Arrange<T>(ReadOnlySpan<T> values)
    {
        var arranged = GC.AllocateUninitializedArray<T>(Items.Length);
        for (int k = 0; k < arranged.Length; k++)
            arranged[k] = values[Items[k]];
        return arranged;
    }
}
