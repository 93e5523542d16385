using System.Runtime.InteropServices;

namespace ParallelLp.Driver.Vectors;

/// <summary>
/// Stores short lists of numbers, and a list that it has seen lately only once. Models that repeat a block for each
/// scenario or period then keep their coefficients in a cache, where they would otherwise stream from memory.
/// </summary>
/// <param name="most">The total length of all lists that will be added.</param>
internal sealed class ValuePool<T>(int most)
    where T : unmanaged
{
    /// <summary>It starts with room for so many values, and remembers at most so many lists.</summary>
    private const int Small = 1 << 15;

    private readonly int[] startByHash = new int[Math.Min(most / 4 + 1, Small)];
    private T[] values = GC.AllocateUninitializedArray<T>(Math.Min(most, Small));
    private int count;

    /// <summary>Returns where a list, whose length is a multiple of four, starts among the values.</summary>
    public int Add(ReadOnlySpan<T> list)
    {
        var words = MemoryMarshal.Cast<T, ulong>(list);
        ulong hash = 0;
        foreach (ulong word in words)
            hash = (ulong.RotateLeft(hash, 29) ^ word) * 0x2545F4914F6CDD1D;
        ref int start = ref startByHash[(int)((hash >> 32) * (ulong)startByHash.Length >> 32)];
        if (MemoryMarshal.Cast<T, ulong>(values.AsSpan(start..count)).StartsWith(words))
            return start;

        if (count + list.Length > values.Length)
            Resize((int)Math.Min(most, 8L * (count + list.Length)));
        list.CopyTo(values.AsSpan(start = count));
        count += list.Length;
        return start;
    }

    public T[] Finish()
    {
        if (count < values.Length - values.Length / 4)
            Resize(count);
        return values;
    }

    private void Resize(int length)
    {
        var resized = GC.AllocateUninitializedArray<T>(length);
        values.AsSpan(0, count).CopyTo(resized);
        values = resized;
    }
}
