using System.Runtime.CompilerServices;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// The vector on which triangular solves work, in the order of the pivots. It marks each place that may be nonzero,
/// so a solve steps from nonzero to nonzero and its time follows the size of its result. That is the hypersparse solve
/// of Hall and McKinnon, with no search of the graph beforehand. Once the vector proves dense, marking stops and
/// every place is visited. The arithmetic is the same either way.
/// </summary>
internal sealed unsafe class SolveVector(int length)
{
    private readonly PlaceSet marks = new(length);
    private int end;
    private long marksUntilDense;

    public double[] Value { get; } = new double[(length + 63) / 64 * 64];

    /// <summary>Entries of at most this magnitude are taken for rounding, and dropped.</summary>
    public double DropBelow { get; private set; }

    /// <summary>The counted work since <see cref="Load"/>.</summary>
    public long Work { get; private set; }

    public bool IsDense => marksUntilDense < 0;

    /// <summary>
    /// Takes the entries out of a vector. Only the places below <paramref name="placesInUse"/> will be used.
    /// </summary>
    public void Load(IndexedVector source, int[] placeOf, int placesInUse, double dropBelow)
    {
        (end, DropBelow, marksUntilDense, Work) = (placesInUse, dropBelow, placesInUse, 2L * source.Count + end / 2048);
        foreach (int index in source.Nonzeros)
        {
            Set(placeOf[index], source.Value[index]);
            source.Value[index] = 0;
        }
        source.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int place, double value)
    {
        Value[place] = value;
        marks.Add(place);
    }

    public void Mark(int from, int to) => marks.Add(from, to);

    public void Unmark(int from, int to) => marks.Remove(from, to);

    /// <summary>The last place in [from, place] that is not zero, or <paramref name="from"/> − 1.</summary>
    public int PreviousNonzero(int place, int from)
    {
        while ((place = IsDense ? place : marks.Previous(place, from)) >= from && Value[place] == 0)
            place--;
        return place;
    }

    /// <summary>Subtracts a multiple of one line.</summary>
    public void Subtract(double multiple, SparseLines lines, int line)
    {
        fixed (double* x = Value, value = lines.Value)
        fixed (int* index = lines.Index)
            Scatter(x, multiple, index, value, lines.Extents[line]);
    }

    /// <summary>
    /// Forward substitution over a range of places. Each nonzero, in ascending order, is multiplied by its inverse
    /// pivot, and that multiple of its line is subtracted from later places. With no pivots the diagonal is 1.
    /// </summary>
    public void SolveAscending(SparseLines lines, double[]? inversePivots, int from, int to)
    {
        fixed (double* x = Value, value = lines.Value, inverse = inversePivots)
        fixed (int* index = lines.Index)
        fixed (SparseLines.Extent* extents = lines.Extents)
        {
            int place = from;
            for (; !IsDense && (place = marks.Next(place, to)) < to; place++)
            {
                if (Divide(x, inverse, place) is var entry and not 0)
                    Scatter(x, entry, index, value, extents[place]);
            }
            Work += to - place;
            for (; place < to; place++)
            {
                if (x[place] != 0 && Divide(x, inverse, place) is var entry and not 0)
                    Scatter(x, entry, index, value, extents[place]);
            }
        }
    }

    /// <summary>
    /// The same with a diagonal of 1 over all places. One that is retired, as its inverse pivot of zero shows, is
    /// emptied once its line has been subtracted.
    /// </summary>
    public void SolveRetiring(SparseLines lines, double[] inversePivots)
    {
        fixed (double* x = Value, value = lines.Value)
        fixed (int* index = lines.Index)
        fixed (SparseLines.Extent* extents = lines.Extents)
        {
            for (int place = 0; (place = IsDense ? place : marks.Next(place, end)) < end; place++)
            {
                if (x[place] == 0 || extents[place].Count == 0)
                    continue;
                Scatter(x, x[place], index, value, extents[place]);
                if (inversePivots[place] == 0)
                    x[place] = 0;
            }
        }
    }

    /// <summary>
    /// Back substitution, in the same way. A place is final once it has been passed, so its value moves to the result,
    /// under its name there, and leaves this vector empty for the next solve.
    /// </summary>
    public void SolveDescending(
        SparseLines lines, double[]? inversePivots, int from, int to, int[] names, IndexedVector result)
    {
        fixed (double* x = Value, value = lines.Value, inverse = inversePivots)
        fixed (int* index = lines.Index)
        fixed (SparseLines.Extent* extents = lines.Extents)
        {
            int place = to - 1;
            if (!IsDense)
                place = BeginDescending(x, extents, index, value, inverse, from, place, names, result);
            if (place >= from)
                FinishDescending(x, extents, index, value, inverse, from, place, names, result);
        }
        if (IsDense && from == 0)
            marks.Clear();
    }

    /// <summary>Copies the nonzeros in ascending order, as they are part of the way through a solve.</summary>
    public void CopyTo(List<(int Place, double Value)> entries)
    {
        entries.Clear();
        for (int place = 0; (place = IsDense ? place : marks.Next(place, end)) < end; place++)
        {
            if (Math.Abs(Value[place]) > DropBelow)
                entries.Add((place, Value[place]));
        }
        Work += 2L * entries.Count;
    }

    /// <summary>Gives up a solve part of the way through.</summary>
    public void Clear()
    {
        if (IsDense)
        {
            Array.Clear(Value);
            marks.Clear();
            return;
        }
        for (int place = 0; (place = marks.Next(place, end)) < end; place++)
        {
            Value[place] = 0;
            marks.Remove(place);
        }
    }

    /// <summary>
    /// A back substitution for as long as it is sparse. Returns the last place that it has not passed. It keeps its
    /// counts in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int BeginDescending(
        double* x, SparseLines.Extent* extents, int* index, double* value, double* inverse, int from, int place,
        int[] names, IndexedVector result)
    {
        var (places, dropBelow, count, marksLeft) = (marks, DropBelow, result.Count, marksUntilDense);
        var (resultValue, resultIndex) = (result.Value, result.Index);
        for (; marksLeft >= 0 && (place = places.Previous(place, from)) >= from; place--)
        {
            places.Remove(place);
            double entry = x[place];
            x[place] = 0;
            if (Math.Abs(entry) <= dropBelow || (inverse is not null && (entry *= inverse[place]) == 0))
                continue;
            int name = names[place];
            (resultValue[name], resultIndex[count++]) = (entry, name);
            for (nint k = extents[place].Start, end = k + extents[place].Count; k < end; k++)
            {
                x[index[k]] -= entry * value[k];
                places.Add(index[k]);
            }
            marksLeft -= 2 + extents[place].Count;
        }
        Work += 2 * (marksUntilDense - marksLeft) + 4L * (count - result.Count);
        (result.Count, marksUntilDense) = (count, marksLeft);
        return place;
    }

    /// <summary>The rest of a back substitution that has proved dense.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FinishDescending(
        double* x, SparseLines.Extent* extents, int* index, double* value, double* inverse, int from, int last,
        int[] names, IndexedVector result)
    {
        var (dropBelow, count, work) = (DropBelow, result.Count, last + 1L - from);
        var (resultValue, resultIndex) = (result.Value, result.Index);
        for (nint place = last; place >= from; place--)
        {
            double entry = x[place];
            x[place] = 0;
            if (Math.Abs(entry) <= dropBelow || (inverse is not null && (entry *= inverse[place]) == 0))
                continue;
            int name = names[place];
            (resultValue[name], resultIndex[count++]) = (entry, name);
            for (nint k = extents[place].Start, end = k + extents[place].Count; k < end; k++)
                x[index[k]] -= entry * value[k];
            work += 4 + extents[place].Count;
        }
        (result.Count, Work) = (count, Work + work);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Divide(double* x, double* inversePivots, int place)
    {
        double entry = x[place];
        return x[place] = Math.Abs(entry) <= DropBelow ? 0
            : inversePivots is null ? entry
            : entry * inversePivots[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(double* x, double multiple, int* index, double* value, SparseLines.Extent line)
    {
        index += line.Start;
        value += line.Start;
        if (IsDense)
        {
            for (int k = 0; k < line.Count; k++)
                x[index[k]] -= multiple * value[k];
            Work += 4 + line.Count;
            return;
        }

        var places = marks;
        for (int k = 0; k < line.Count; k++)
        {
            int place = index[k];
            x[place] -= multiple * value[k];
            places.Add(place);
        }
        marksUntilDense -= 2 + line.Count;
        Work += 8 + 2 * line.Count;
    }
}
