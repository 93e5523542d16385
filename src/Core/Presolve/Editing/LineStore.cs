using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>
/// All the rows, or all the columns, of a matrix that is being edited. An edit does not cost the length of its line:
/// a removed entry stays where it is, and a new one joins a short unsorted tail, until the line is next read whole.
/// </summary>
internal sealed class LineStore
{
    /// <summary>Lines up to this long are searched from end to end, which is faster than bisection.</summary>
    private const int ShortLine = 64;

    private readonly Slot[] slots;
    private readonly bool[] crossingRemoved;
    private int[] index;
    private double[] value;
    private int used;

    /// <summary>
    /// Takes over the arrays of <paramref name="lines"/>, whose columns become the lines. An entry counts as removed
    /// once its index is marked in <paramref name="crossingRemoved"/>.
    /// </summary>
    public LineStore(SparseMatrix lines, bool[] crossingRemoved)
    {
        this.crossingRemoved = crossingRemoved;
        (index, value, used) = (lines.Index, lines.Value, lines.Nonzeros);
        slots = GC.AllocateUninitializedArray<Slot>(lines.Columns);
        for (int line = 0; line < slots.Length; line++)
        {
            int count = lines.Count(line);
            slots[line] = new Slot { Start = lines.Start[line], Sorted = count, Length = count, Room = count, Count = count };
        }
    }

    /// <summary>The line's entries. They stay valid until the same line is edited or read again.</summary>
    public Line this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var slot = ref slots[line];
            if (slot.Count != slot.Length || slot.Sorted != slot.Length)
                Tidy(ref slot);
            return new Line(index.AsSpan(slot.Start, slot.Length), value.AsSpan(slot.Start, slot.Length));
        }
    }

    public int Count(int line) => slots[line].Count;

    /// <summary>Notes that one of the line's entries went with the line that crosses it.</summary>
    public void LoseEntry(int line) => slots[line].Count--;

    public double Get(int line, int at) => Find(slots[line], at) is >= 0 and var place ? value[place] : 0;

    /// <summary>Sets an entry, and returns the one that it replaces. Zero stands for no entry.</summary>
    public double Set(int line, int at, double entry)
    {
        ref var slot = ref slots[line];
        int place = Find(slot, at);
        if (place < 0)
            place = Append(ref slot, at);
        double old = value[place];
        value[place] = entry;
        slot.Count += (entry != 0 ? 1 : 0) - (old != 0 ? 1 : 0);
        return old;
    }

    private int Find(in Slot slot, int at)
    {
        int bisected = slot.Sorted > ShortLine ? slot.Sorted : 0;
        if (bisected > 0 && index.AsSpan(slot.Start, bisected).BinarySearch(at) is >= 0 and var found)
            return slot.Start + found;
        int place = index.AsSpan(slot.Start + bisected, slot.Length - bisected).IndexOf(at);
        return place < 0 ? -1 : slot.Start + bisected + place;
    }

    private int Append(ref Slot slot, int at)
    {
        // A tail of about 8√length balances searching it against merging it.
        long tail = slot.Length - slot.Sorted;
        if (slot.Length == slot.Room || tail * tail > (long)ShortLine * slot.Length)
        {
            Tidy(ref slot);
            if (slot.Room - slot.Length <= slot.Length / 8)
                Move(ref slot, slot.Length + slot.Length / 2 + 4);
        }
        int place = slot.Start + slot.Length++;
        (index[place], value[place]) = (at, 0);
        return place;
    }

    private void Move(ref Slot slot, int room)
    {
        Reserve(room);
        Array.Copy(index, slot.Start, index, used, slot.Length);
        Array.Copy(value, slot.Start, value, used, slot.Length);
        (slot.Start, slot.Room) = (used, room);
        used += room;
    }

    private void Reserve(int room)
    {
        if (index.Length - used >= room)
            return;
        int capacity = checked(used + room + used / 2);
        index = Grown(index, capacity);
        value = Grown(value, capacity);
    }

    private T[] Grown<T>(T[] array, int capacity)
    {
        var grown = GC.AllocateUninitializedArray<T>(capacity);
        Array.Copy(array, grown, used);
        return grown;
    }

    private void Tidy(ref Slot slot)
    {
        int sorted = KeepLive(slot.Start, slot.Start + slot.Sorted, slot.Start);
        int end = KeepLive(slot.Start + slot.Sorted, slot.Start + slot.Length, sorted);
        if (end > sorted)
            MergeTail(slot.Start, sorted, end);
        slot.Sorted = slot.Length = end - slot.Start;
    }

    private int KeepLive(int from, int end, int to)
    {
        var (indices, values, removed) = (index, value, crossingRemoved);
        for (; from < end; from++)
        {
            var (at, entry) = (indices[from], values[from]);
            (indices[to], values[to]) = (at, entry);
            to += !removed[at] & entry != 0 ? 1 : 0;
        }
        return to;
    }

    /// <summary>Sorts the tail in the free space beyond the last line, and merges it in from the back.</summary>
    private void MergeTail(int start, int sorted, int end)
    {
        int count = end - sorted;
        Reserve(count);
        var tailIndex = index.AsSpan(used, count);
        var tailValue = value.AsSpan(used, count);
        index.AsSpan(sorted, count).CopyTo(tailIndex);
        value.AsSpan(sorted, count).CopyTo(tailValue);
        tailIndex.Sort(tailValue);
        for (int head = sorted - 1, tail = count - 1, to = end - 1; tail >= 0; to--)
        {
            if (head >= start && index[head] > tailIndex[tail])
                (index[to], value[to]) = (index[head], value[head--]);
            else
                (index[to], value[to]) = (tailIndex[tail], tailValue[tail--]);
        }
    }

    /// <summary>Of the Room places from Start, Length are filled, the first Sorted in order, and Count are live.</summary>
    private struct Slot
    {
        public int Start, Room, Length, Sorted, Count;
    }
}
