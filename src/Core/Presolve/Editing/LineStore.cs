using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>
/// All the rows, or all the columns, of a matrix that is being edited. An edit does not cost the length of its line:
/// a removed entry stays where it is, and a new one joins a short unsorted tail, until the line is next read whole.
/// A column is read from the original matrix until it first changes.
/// </summary>
internal sealed class LineStore
{
    /// <summary>Lines up to this long are searched from end to end, which is faster than bisection.</summary>
    private const int ShortLine = 64;

    /// <summary>
    /// The most places that are set aside at the start for lines that grow. Untouched, they cost nothing.
    /// </summary>
    private const int MostSpare = 1 << 22;

    private readonly SparseMatrix original;
    private readonly Slot[] slots;
    private readonly bool[] crossingRemoved;
    private int[] index;
    private double[] value;
    private int used;

    private LineStore(SparseMatrix original, int lines, bool[] crossingRemoved, SpareEntries spare)
    {
        (this.original, this.crossingRemoved) = (original, crossingRemoved);
        slots = new Slot[lines];
        int capacity = (int)Math.Min(original.Nonzeros + Math.Min(3L * original.Nonzeros, MostSpare), Array.MaxLength);
        (index, value) = spare.Take(capacity);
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
            return Stored(slot);
        }
    }

    /// <summary>
    /// The two stores of a matrix. An entry counts as removed once the line that crosses it is marked.
    /// </summary>
    public static (LineStore Rows, LineStore Columns) Of(
        SparseMatrix matrix, bool[] rowRemoved, bool[] columnRemoved, SpareEntries spare)
    {
        var rows = new LineStore(matrix, matrix.Rows, columnRemoved, spare);
        var columns = new LineStore(matrix, matrix.Columns, rowRemoved, spare);
        foreach (int row in matrix.Index.AsSpan(0, matrix.Nonzeros))
            rows.slots[row].Room++;
        foreach (ref var slot in rows.slots.AsSpan())
            (slot.Start, rows.used) = (rows.used, rows.used + slot.Room);
        for (int column = 0; column < matrix.Columns; column++)
        {
            ref var slot = ref columns.slots[column];
            slot.Start = matrix.Start[column];
            slot.Length = slot.Sorted = matrix.Count(column);
            slot.Count = rows.AddCrossing(column);
        }
        foreach (ref var slot in rows.slots.AsSpan())
            slot.Count = slot.Sorted = slot.Length;
        return (rows, columns);
    }

    /// <summary>Gives up the arrays of its entries, and so can no longer be used.</summary>
    public void ReturnTo(SpareEntries spare)
    {
        spare.Return(index, value);
        (index, value) = ([], []);
    }

    public int Count(int line) => slots[line].Count;

    /// <summary>Notes that one of the line's entries went with the line that crosses it.</summary>
    public void LoseEntry(int line) => slots[line].Count--;

    public double Get(int line, int at) =>
        Find(slots[line], at) is >= 0 and var place ? Stored(slots[line]).Value[place] : 0;

    /// <summary>Sets an entry, where zero stands for none.</summary>
    public void Set(int line, int at, double entry)
    {
        ref var slot = ref slots[line];
        if (slot.IsOriginal)
            Move(ref slot, RoomToGrow(slot));
        int place = Find(slot, at);
        if (place < 0)
            place = Append(ref slot, at);
        ref double stored = ref value[slot.Start + place];
        slot.Count += (entry != 0 ? 1 : 0) - (stored != 0 ? 1 : 0);
        stored = entry;
    }

    private static int RoomToGrow(in Slot slot) => slot.Count + slot.Count / 2 + 2;

    /// <summary>Deals the nonzeros of an original column out to the rows, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddCrossing(int column)
    {
        var (indices, values, places) = (index, value, slots);
        int count = 0;
        foreach (var (row, entry) in Line.Of(original, column))
        {
            if (entry == 0)
                continue;
            ref var slot = ref places[row];
            int place = slot.Start + slot.Length++;
            (indices[place], values[place]) = (column, entry);
            count++;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Line Stored(in Slot slot) => new(
        (slot.IsOriginal ? original.Index : index).AsSpan(slot.Start, slot.Length),
        (slot.IsOriginal ? original.Value : value).AsSpan(slot.Start, slot.Length));

    private int Find(in Slot slot, int at)
    {
        var indices = Stored(slot).Index;
        int bisected = slot.Sorted > ShortLine ? slot.Sorted : 0;
        if (bisected > 0 && indices[..bisected].BinarySearch(at) is >= 0 and var found)
            return found;
        int place = indices[bisected..].IndexOf(at);
        return place < 0 ? -1 : bisected + place;
    }

    private int Append(ref Slot slot, int at)
    {
        // A tail of about 8√length balances searching it against merging it.
        long tail = slot.Length - slot.Sorted;
        if (slot.Length == slot.Room && slot.Room - slot.Count <= slot.Count / 8)
            Move(ref slot, RoomToGrow(slot));
        else if (slot.Length == slot.Room || tail * tail > (long)ShortLine * slot.Length)
            Tidy(ref slot);
        (index[slot.Start + slot.Length], value[slot.Start + slot.Length]) = (at, 0);
        return slot.Length++;
    }

    private void Tidy(ref Slot slot)
    {
        if (slot.IsOriginal)
            Move(ref slot, slot.Count + 1);
        else
            Rewrite(ref slot, slot.Start);
    }

    private void Move(ref Slot slot, int room)
    {
        Reserve(room);
        used += room;
        Rewrite(ref slot, used - room);
        slot.Room = room;
    }

    /// <summary>
    /// Writes the live entries in order, from a place that has room for one more or is the line's own.
    /// </summary>
    private void Rewrite(ref Slot slot, int start)
    {
        var line = Stored(slot);
        int sorted = KeepLive(line[..slot.Sorted], start), end = KeepLive(line[slot.Sorted..], sorted);
        if (end > sorted)
            MergeTail(start, sorted, end);
        (slot.Start, slot.Length, slot.Sorted) = (start, end - start, end - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepLive(Line entries, int to)
    {
        var (indices, values, removed) = (index, value, crossingRemoved);
        foreach (var (at, entry) in entries)
        {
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

    private void Reserve(int room)
    {
        if (index.Length - used >= room)
            return;
        int capacity = Math.Max(checked(used + room), (int)Math.Min(used + used / 2L + room, Array.MaxLength));
        Array.Resize(ref index, capacity);
        Array.Resize(ref value, capacity);
    }

    /// <summary>
    /// Of the Room places from Start, Length are filled, the first Sorted in order, and Count are live.
    /// </summary>
    private struct Slot
    {
        public int Start, Room, Length, Sorted, Count;

        public readonly bool IsOriginal => Room == 0;
    }
}
