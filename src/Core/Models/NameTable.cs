using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace ParallelLp.Core.Models;

/// <summary>
/// Names with a hash index. One of up to eight bytes is its own key, so finding it compares no text. No name may hold
/// a zero byte.
/// </summary>
internal sealed class NameTable(int expected = 16) : NameList(expected, 8 * Math.Min(expected, 1 << 24))
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const ulong FirstByte = 0xFF;

    /// <summary>Odd, to reach every slot, and long enough to leave a run of numbered names.</summary>
    private const int ProbeStep = 43;

    private readonly GrowingArray<ulong> keys = new(expected);

    /// <summary>Open addressing, at most half full. A slot holds an index plus one, or 0 if it is vacant.</summary>
    private int[] slots = new int[64];

    /// <summary>A table of the given names. If one repeats, a search finds its first place.</summary>
    public static NameTable Of(int count, Func<int, string> nameAt)
    {
        var table = new NameTable(count);
        for (int index = 0; index < count; index++)
            table.Add(Encoding.UTF8.GetBytes(nameAt(index)));
        return table;
    }

    public static NameTable Of(IReadOnlyList<string> names) => names switch
    {
        NameTable table => table,
        NameList list => OfFirst(list, list.Count),
        _ => Of(names.Count, k => names[k]),
    };

    /// <summary>The names prefix0, prefix1 and so on.</summary>
    public static NameTable Numbered(char prefix, int count)
    {
        var table = new NameTable(count);
        Span<byte> name = stackalloc byte[16];
        for (int index = 0; index < count; index++)
        {
            Utf8.TryWrite(name, CultureInfo.InvariantCulture, $"{prefix}{index}", out int length);
            table.Intern(name[..length]);
        }
        return table;
    }

    /// <summary>A new table of the first names of a list.</summary>
    public static NameTable OfFirst(NameList names, int count)
    {
        var table = new NameTable(count);
        for (int index = 0; index < count; index++)
            table.Add(names.Bytes(index));
        return table;
    }

    /// <summary>Whether there is a name at this index, and it is the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAt(int index, ReadOnlySpan<byte> name) => (uint)index < (uint)Count
        && (name.Length <= sizeof(ulong) ? keys[index] == Key(name) : name.SequenceEqual(Bytes(index)));

    /// <summary>The index of a name, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<byte> name) => Slot(name, Key(name)) - 1;

    public int IndexOf(string name) => name.Contains('\0') ? -1 : IndexOf(Encoding.UTF8.GetBytes(name));

    /// <summary>The index of a name, which is added at the end if it is new.</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        if (2L * Count >= slots.Length)
            Rehash();
        ulong key = Key(name);
        ref int slot = ref Slot(name, key);
        if (slot == 0)
        {
            Append(name, key);
            slot = Count;
        }
        return slot - 1;
    }

    public int Intern(string name) => Intern(Encoding.UTF8.GetBytes(name));

    /// <summary>Removes all names, and keeps their room.</summary>
    public void Clear()
    {
        RemoveAll();
        keys.Clear();
        Array.Clear(slots);
    }

    /// <summary>The bytes of a short name. For any other: a zero byte, a hash, and the last byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(ReadOnlySpan<byte> name)
    {
        int length = name.Length;
        if (length is >= 4 and <= 8)
        {
            ulong last = BinaryPrimitives.ReadUInt32LittleEndian(name[(length - 4)..]);
            return BinaryPrimitives.ReadUInt32LittleEndian(name) | last << 8 * (length - 4);
        }
        if (length is >= 1 and <= 3)
            return (uint)(name[0] | name[length / 2] << 8 * (length / 2) | name[length - 1] << 8 * (length - 1));
        return length == 0 ? 0 : XxHash3.HashToUInt64(name[..^1]) >> 16 << 8 | (ulong)name[^1] << 56;
    }

    /// <summary>
    /// Names that differ only in their last byte get neighbouring slots. Most names are numbered and are used in order,
    /// so this saves most of the cache misses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong key, int mask)
    {
        int lastByte = BitOperations.Log2(key) & ~7;
        ulong high = Math.BigMul(key & ~(FirstByte << lastByte), GoldenRatio, out ulong low);
        return (int)((high ^ low >> 32) + (key >> lastByte)) & mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(ReadOnlySpan<byte> name, ulong key)
    {
        int mask = slots.Length - 1;
        for (int place = Home(key, mask); ; place = (place + ProbeStep) & mask)
        {
            ref int slot = ref slots[place];
            if (slot == 0 || keys[slot - 1] == key && ((key & FirstByte) != 0 || name.SequenceEqual(Bytes(slot - 1))))
                return ref slot;
        }
    }

    private void Add(ReadOnlySpan<byte> name)
    {
        int next = Count;
        if (Intern(name) != next)
            Append(name, Key(name));
    }

    private void Append(ReadOnlySpan<byte> name, ulong key)
    {
        Append(name);
        keys.Add(key);
    }

    private void Rehash()
    {
        slots = new int[Math.Min(4L * slots.Length, 1 << 30)];
        int mask = slots.Length - 1;
        for (int index = 0; index < Count; index++)
        {
            int place = Home(keys[index], mask);
            while (slots[place] != 0)
                place = (place + ProbeStep) & mask;
            slots[place] = index + 1;
        }
    }
}
