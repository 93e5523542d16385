using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// The rows, or the columns, of a sparse matrix that changes. All lines share one pool of entries. A line that outgrows
/// its room moves to the end of the pool, and the pool is reused from one factorisation to the next.
/// </summary>
/// <param name="memory">Counts the pool.</param>
/// <param name="withValues">False if only the pattern is kept.</param>
internal sealed class SparseLines(MemoryMeter memory, bool withValues = true)
{
    private int used;

    public Extent[] Extents { get; private set; } = [];

    public int[] Index { get; private set; } = [];

    public double[] Value { get; private set; } = [];

    /// <summary>Makes this many empty lines.</summary>
    public void Reset(int lines)
    {
        if (Extents.Length < lines)
            Extents = new Extent[lines];
        else
            Array.Clear(Extents, 0, lines);
        used = 0;
    }

    /// <summary>Makes room in the pool at once, which spares it growing by steps.</summary>
    public void Reserve(long entries)
    {
        if (entries > Index.Length - used)
            GrowPool(entries);
    }

    public int Count(int line) => Extents[line].Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Indices(int line) => Index.AsSpan(Extents[line].Start, Extents[line].Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Values(int line) => Value.AsSpan(Extents[line].Start, Extents[line].Count);

    /// <summary>Gives an empty line room for this many entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int line, int room)
    {
        if (room > Index.Length - used)
            GrowPool(room);
        Extents[line] = new Extent { Start = used, Room = room };
        used += room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int line, int index, double value)
    {
        int place = NextPlace(line);
        (Index[place], Value[place]) = (index, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int line, int index)
    {
        int place = NextPlace(line);
        Index[place] = index;
    }

    /// <summary>Removes a line's k-th entry. Its last entry takes that place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int line, int k)
    {
        ref var extent = ref Extents[line];
        int last = extent.Start + --extent.Count;
        Index[extent.Start + k] = Index[last];
        if (withValues)
            Value[extent.Start + k] = Value[last];
    }

    public void Empty(int line) => Extents[line].Count = 0;

    /// <summary>Gives an empty line the entries and the room of another, which must not be used again.</summary>
    public void TakeOver(int line, int other) => Extents[line] = Extents[other];

    /// <summary>
    /// Replaces every index of a square matrix by its new number, and makes another matrix its transpose, with some
    /// more lines that are empty. Returns the number of entries.
    /// </summary>
    public int RenumberAndTranspose(int order, int[] newNumber, SparseLines transpose, int spareLines = 0)
    {
        transpose.Reset(order + spareLines);
        var (index, value, target) = (Index, Value, transpose.Extents);
        var lines = Extents.AsSpan(0, order);
        foreach (var line in lines)
        {
            foreach (ref int entry in index.AsSpan(line.Start, line.Count))
                target[entry = newNumber[entry]].Room++;
        }
        transpose.OpenAll(0, order);
        var (targetIndex, targetValue) = (transpose.Index, transpose.Value);
        for (int line = 0; line < lines.Length; line++)
        {
            for (int k = lines[line].Start, end = k + lines[line].Count; k < end; k++)
            {
                ref var extent = ref target[index[k]];
                int place = extent.Start + extent.Count++;
                (targetIndex[place], targetValue[place]) = (line, value[k]);
            }
        }
        return transpose.used;
    }

    /// <summary>
    /// Fills empty lines, from a first one on, with the rows of some columns of a matrix. An entry's index is its
    /// column's place among those chosen. Returns the number of entries.
    /// </summary>
    public int FillWithRows(int firstLine, SparseMatrix matrix, ReadOnlySpan<int> chosen)
    {
        var (start, index, value, before) = (matrix.Start, matrix.Index, matrix.Value, used);
        var rows = Extents.AsSpan(firstLine, matrix.Rows);
        foreach (int column in chosen)
        {
            for (int k = start[column], end = start[column + 1]; k < end; k++)
                rows[index[k]].Room++;
        }
        OpenAll(firstLine, rows.Length);
        var (targetIndex, targetValue) = (Index, Value);
        for (int column = 0; column < chosen.Length; column++)
        {
            for (int k = start[chosen[column]], end = start[chosen[column] + 1]; k < end; k++)
            {
                ref var extent = ref rows[index[k]];
                int place = extent.Start + extent.Count++;
                (targetIndex[place], targetValue[place]) = (column, value[k]);
            }
        }
        return used - before;
    }

    /// <summary>Gives each of some empty lines the room that its extent asks for.</summary>
    private void OpenAll(int firstLine, int lines)
    {
        int next = used;
        foreach (ref var extent in Extents.AsSpan(firstLine, lines))
            (extent.Start, next) = (next, checked(next + extent.Room));
        if (next > Index.Length)
            GrowPool((next - used) * 5L / 4);
        used = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextPlace(int line)
    {
        ref var extent = ref Extents[line];
        if (extent.Count == extent.Room)
            MoveToEnd(line);
        return extent.Start + extent.Count++;
    }

    private void MoveToEnd(int line)
    {
        var old = Extents[line];
        Open(line, old.Count + old.Count / 2 + 4);
        Extents[line].Count = old.Count;
        Index.AsSpan(old.Start, old.Count).CopyTo(Indices(line));
        if (withValues)
            Value.AsSpan(old.Start, old.Count).CopyTo(Values(line));
    }

    private void GrowPool(long more)
    {
        long wanted = Math.Max(used + more, Math.Min(2L * Index.Length + 1024, Array.MaxLength));
        if (wanted > Array.MaxLength)
            throw new InsufficientMemoryException("The LU factor has more entries than an array can hold.");
        long entryBytes = sizeof(int) + (withValues ? sizeof(double) : 0);
        memory.Hold(wanted * entryBytes);
        memory.Release(Index.Length * entryBytes);
        Index = Grown(Index, (int)wanted);
        if (withValues)
            Value = Grown(Value, (int)wanted);
    }

    private T[] Grown<T>(T[] pool, int length)
    {
        var larger = GC.AllocateUninitializedArray<T>(length);
        pool.AsSpan(0, used).CopyTo(larger);
        return larger;
    }

    /// <summary>Where a line starts in the pool, its entries, and the most that fit there.</summary>
    internal struct Extent
    {
        public int Start;
        public int Count;
        public int Room;
    }
}
