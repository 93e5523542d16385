namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// Reorders the pivots within each top front, which changes no fill, so that the rows of each update lie close
/// together. It refines an ordered partition of the pivots by one update after another, the largest first. Pivots of
/// opposite signs never pass each other, because the ordering may have put one after the other to give it a diagonal.
/// </summary>
internal sealed class PivotRefinement
{
    // A pivot is known by its slot before the refinement, and a position counts the pivots front by front.
    private readonly int[] pivotAt;
    private readonly int[] positionOf;
    private readonly int[] cellOf;
    private readonly int[] slotAt;
    private readonly Cell[] cells;
    private readonly List<int> touched = [];
    private int cellCount;

    public PivotRefinement(Numbering numbering, sbyte[] sign)
    {
        int firstSlot = numbering.FirstSlot, slots = numbering.NodeAt.Length - firstSlot;
        var fronts = numbering.FrontAt[firstSlot..];
        for (int slot = 0; slot < slots; slot++)
            fronts[slot] = numbering.NodeAt[firstSlot + slot] < 0 ? -1 : fronts[slot] - numbering.SmallFronts;
        slotAt = new Buckets(fronts, numbering.Fronts - numbering.SmallFronts).Items;
        (pivotAt, positionOf, cellOf, cells) = ([.. slotAt], new int[slots], new int[slots], new Cell[slotAt.Length]);
        for (int position = 0; position < slotAt.Length; position++)
        {
            int slot = slotAt[position], before = slotAt[Math.Max(position - 1, 0)];
            if (position == 0 || fronts[slot] != fronts[before] || SignOf(slot) != SignOf(before))
                cells[cellCount++].Start = position;
            cells[cellCount - 1].End = position + 1;
            (positionOf[slot], cellOf[slot]) = (position, cellCount - 1);
        }

        int SignOf(int slot) => sign[numbering.NodeAt[firstSlot + slot]];
    }

    /// <summary>The new slot of the pivot that was in a slot.</summary>
    public int SlotOf(int pivot) => slotAt[positionOf[pivot]];

    /// <summary>Splits each cell that an update covers in part, so that its rows join those in the next cell.</summary>
    public void Refine(ReadOnlySpan<int> places, int firstSlot)
    {
        touched.Clear();
        foreach (int place in places)
        {
            ref var cell = ref cells[cellOf[place - firstSlot]];
            if (cell.Hits++ == 0)
                touched.Add(cell.Start);
        }
        touched.Sort();
        int runEnd = -1;
        foreach (int start in touched)
            runEnd = Split(cellOf[pivotAt[start]], toFront: start == runEnd);
        foreach (int place in places)
            Move(place - firstSlot);
    }

    /// <summary>Makes a new cell for the rows that hit one, and returns the position after them.</summary>
    private int Split(int index, bool toFront)
    {
        ref var cell = ref cells[index];
        int hits = cell.Hits;
        (cell.Hits, cell.Heir) = (0, index);
        if (hits == cell.End - cell.Start)
            return cell.End;

        int start = toFront ? cell.Start : cell.End - hits;
        cells[cell.Heir = cellCount++] = new Cell { Start = start, End = start };
        (cell.Start, cell.End) = toFront ? (start + hits, cell.End) : (cell.Start, start);
        return start + hits;
    }

    private void Move(int pivot)
    {
        int heir = cells[cellOf[pivot]].Heir;
        if (heir == cellOf[pivot])
            return;
        int from = positionOf[pivot], to = cells[heir].End++, other = pivotAt[to];
        (pivotAt[from], positionOf[other]) = (other, from);
        (pivotAt[to], positionOf[pivot], cellOf[pivot]) = (pivot, to, heir);
    }

    private struct Cell
    {
        public int Start;
        public int End;
        public int Hits;

        /// <summary>The cell that takes the rows of the current update.</summary>
        public int Heir;
    }
}
