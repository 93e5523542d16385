using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace ParallelLp.Core.Memory;

/// <summary>
/// Keeps one copy of arrays that have the same bits and will never change. The scenarios or periods of a model mostly
/// repeat their matrix, costs and bounds, so their domains can share them. Any thread may call it.
/// </summary>
internal sealed class ArrayInterner
{
    /// <summary>The bytes of a longer array may not fit in a span.</summary>
    private const int MostItems = int.MaxValue / sizeof(double);

    private readonly Dictionary<(Type Item, ulong Hash), Array> seen = [];

    /// <summary>Returns an equal array that it has seen, or else this one.</summary>
    /// <param name="array">Its items have at most eight bytes.</param>
    /// <param name="earlier">An array that is kept anyway, and is tried first.</param>
    public T[] Intern<T>(T[] array, T[]? earlier = null)
        where T : unmanaged
    {
        if (array.Length > MostItems)
            return array;
        if (earlier is not null && AreEqual(array, earlier))
            return earlier;
        var key = (typeof(T), XxHash3.HashToUInt64(MemoryMarshal.AsBytes(array.AsSpan())));
        T[] twin;
        lock (seen)
            twin = (T[])(CollectionsMarshal.GetValueRefOrAddDefault(seen, key, out _) ??= array);
        return AreEqual(array, twin) ? twin : array;
    }

    private static bool AreEqual<T>(T[] first, T[] second)
        where T : unmanaged => first == second || (first.Length == second.Length
            && MemoryMarshal.AsBytes(first.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(second.AsSpan())));
}
