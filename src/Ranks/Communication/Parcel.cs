using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// Packs values and arrays into one message, for a <see cref="ParcelReader"/> to take in the same order. Arrays are
/// copied only once, by <see cref="ToArray"/>, so they must not change until then.
/// </summary>
internal sealed unsafe class Parcel
{
    private readonly List<(Array Items, long FirstByte, long Bytes)> pieces = [];

    public Parcel Put<T>(T[] items)
        where T : unmanaged => Put(new ArraySegment<T>(items));

    public Parcel Put<T>(ArraySegment<T> items)
        where T : unmanaged
    {
        pieces.Add((items.Array ?? [], (long)items.Offset * sizeof(T), (long)items.Count * sizeof(T)));
        return this;
    }

    public Parcel PutValue<T>(T value)
        where T : unmanaged => Put<T>([value]);

    public Parcel Put(SparseMatrix matrix) => PutValue(matrix.Rows).Put(matrix.Start)
        .Put(new ArraySegment<int>(matrix.Index, 0, matrix.Nonzeros))
        .Put(new ArraySegment<double>(matrix.Value, 0, matrix.Nonzeros));

    /// <summary>Each array follows its length in bytes. Words of eight bytes keep all aligned, up to 16 GiB.</summary>
    public long[] ToArray()
    {
        var words = GC.AllocateUninitializedArray<long>(checked((int)pieces.Sum(piece => 1 + Words(piece.Bytes))));
        int next = 0;
        foreach (var (items, firstByte, bytes) in pieces)
        {
            words[next + Words(bytes)] = 0;
            words[next++] = bytes;
            fixed (byte* source = &MemoryMarshal.GetArrayDataReference(items))
            fixed (long* target = words)
                Buffer.MemoryCopy(source + firstByte, target + next, bytes, bytes);
            next += Words(bytes);
        }
        return words;
    }

    internal static int Words(long bytes) => checked((int)((bytes + sizeof(long) - 1) / sizeof(long)));
}

/// <summary>Takes from a message what a <see cref="Parcel"/> put in it.</summary>
internal sealed unsafe class ParcelReader(long[] words)
{
    private int next;

    public bool HasMore => next < words.Length;

    /// <summary>The next array, where it lies in the message.</summary>
    public ReadOnlySpan<T> View<T>()
        where T : unmanaged
    {
        long bytes = words[next++];
        var own = words.AsSpan(next, Parcel.Words(bytes));
        next += own.Length;
        return MemoryMarshal.Cast<long, T>(own)[..(int)(bytes / sizeof(T))];
    }

    public T[] Take<T>()
        where T : unmanaged => View<T>().ToArray();

    public T TakeValue<T>()
        where T : unmanaged => View<T>()[0];

    public SparseMatrix TakeMatrix() => new(TakeValue<int>(), Take<int>(), Take<int>(), Take<double>());
}
