using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// One part of a hash table of names. It numbers the distinct names in the messages that it is given, in each of which
/// a name follows its length. It is far larger than a cache, so names are looked up in groups whose misses overlap.
/// </summary>
internal sealed class NameShard(long expectedNames, long expectedBytes)
{
    public const int LengthBytes = sizeof(ushort);

    private const int Group = 32, NumberBytes = sizeof(int), MostBytes = int.MaxValue - (1 << 20);

    /// <summary>Each name as it arrived, after its number.</summary>
    private readonly GrowingArray<byte> records =
        new((int)Math.Min(expectedBytes + expectedNames * (LengthBytes + NumberBytes), MostBytes));

    /// <summary>
    /// Linear probing, at most three quarters full. A slot holds 32 bits of a hash, and below them the place of the
    /// name's length among the records, or it is 0.
    /// </summary>
    private ulong[] slots =
        new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Min(expectedNames * 4 / 3 + 2 * Group, 1 << 30))];

    public int Count { get; private set; }

    /// <summary>The high half picks a shard, and the low half a slot.</summary>
    public static ulong Hash(ReadOnlySpan<byte> name) => XxHash3.HashToUInt64(name);

    /// <summary>Adds the number of each name in a message to a list.</summary>
    public void Number(ReadOnlySpan<byte> message, GrowingArray<int> numbers)
    {
        Span<uint> hashes = stackalloc uint[Group];
        while (!message.IsEmpty)
        {
            if (4L * (Count + Group) > 3L * slots.Length)
                Grow();
            int count = 0, mask = slots.Length - 1;
            for (var ahead = message; count < Group && !ahead.IsEmpty; count++)
            {
                hashes[count] = (uint)Hash(Take(ref ahead)[LengthBytes..]);
                Prefetch(ref slots[hashes[count] & mask]);
            }
            foreach (uint hash in hashes[..count])
            {
                if (slots[hash & mask] is var slot && slot >> 32 == hash)
                    Prefetch(ref records[(int)slot]);
            }
            foreach (uint hash in hashes[..count])
                numbers.Add(Intern(Take(ref message), hash));
        }
    }

    /// <summary>The next name, with its length before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> message)
    {
        var name = message[..(LengthBytes + MemoryMarshal.Read<ushort>(message))];
        message = message[name.Length..];
        return name;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch<T>(ref T place)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref place));
    }

    private int Intern(ReadOnlySpan<byte> name, uint hash)
    {
        int mask = slots.Length - 1, place = (int)hash & mask;
        for (ulong slot; (slot = slots[place]) != 0; place = (place + 1) & mask)
        {
            if (slot >> 32 == hash && records.Span[(int)slot..].StartsWith(name))
                return MemoryMarshal.Read<int>(records.Span[((int)slot - NumberBytes)..]);
        }
        IrregularTextException.Unless(records.Count < MostBytes);
        slots[place] = (ulong)hash << 32 | (uint)(records.Count + NumberBytes);
        var record = records.Append(NumberBytes + name.Length);
        MemoryMarshal.Write(record, Count);
        name.CopyTo(record[NumberBytes..]);
        return Count++;
    }

    private void Grow()
    {
        var larger = new ulong[2 * slots.Length];
        int mask = larger.Length - 1;
        foreach (ulong slot in slots)
        {
            if (slot == 0)
                continue;
            int place = (int)(slot >> 32) & mask;
            while (larger[place] != 0)
                place = (place + 1) & mask;
            larger[place] = slot;
        }
        slots = larger;
    }
}
