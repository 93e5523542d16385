using ParallelLp.Core.Sparse;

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
    private readonly int[] setOf;
    private readonly int[] slotAt;
    private readonly PivotSet[] sets;
    private readonly List<int> touched = [];
    private int setCount;

    public PivotRefinement(Numbering numbering, sbyte[] sign)
    {
        int firstSlot = numbering.FirstSlot, slots = numbering.NodeAt.Length - firstSlot;
        var fronts = numbering.FrontAt[firstSlot..];
        for (int slot = 0; slot < slots; slot++)
            fronts[slot] = numbering.NodeAt[firstSlot + slot] < 0 ? -1 : fronts[slot] - numbering.SmallFronts;
        slotAt = new Buckets(fronts, numbering.Fronts - numbering.SmallFronts).Items;
        (pivotAt, positionOf, setOf, sets) = ([.. slotAt], new int[slots], new int[slots], new PivotSet[slotAt.Length]);
        for (int position = 0; position < slotAt.Length; position++)
        {
            int slot = slotAt[position], before = slotAt[Math.Max(position - 1, 0)];
            if (position == 0 || fronts[slot] != fronts[before] || SignOf(slot) != SignOf(before))
                sets[setCount++].Start = position;
            sets[setCount - 1].End = position + 1;
            (positionOf[slot], setOf[slot]) = (position, setCount - 1);
        }

        int SignOf(int slot) => sign[numbering.NodeAt[firstSlot + slot]];
    }

    /// <summary>The new slot of the pivot that was in a slot.</summary>
    public int SlotOf(int pivot) => slotAt[positionOf[pivot]];

    /// <summary>Splits each set that an update covers in part, so that its rows join those in the next set.</summary>
    public void Refine(ReadOnlySpan<int> places, int firstSlot)
    {
        touched.Clear();
        foreach (int place in places)
        {
            ref var set = ref sets[setOf[place - firstSlot]];
            if (set.Hits++ == 0)
                touched.Add(set.Start);
        }
        touched.Sort();
        int runEnd = -1;
        foreach (int start in touched)
            runEnd = Split(setOf[pivotAt[start]], toFront: start == runEnd);
        foreach (int place in places)
            Move(place - firstSlot);
    }

    /// <summary>Makes a new set for the rows that hit one, and returns the position after them.</summary>
    private int Split(int index, bool toFront)
    {
        ref var set = ref sets[index];
        int hits = set.Hits;
        (set.Hits, set.Target) = (0, index);
        if (hits == set.End - set.Start)
            return set.End;

        int start = toFront ? set.Start : set.End - hits;
        sets[set.Target = setCount++] = new PivotSet { Start = start, End = start };
        (set.Start, set.End) = toFront ? (start + hits, set.End) : (set.Start, start);
        return start + hits;
    }

    private void Move(int pivot)
    {
        int target = sets[setOf[pivot]].Target;
        if (target == setOf[pivot])
            return;
        int from = positionOf[pivot], to = sets[target].End++, other = pivotAt[to];
        (pivotAt[from], positionOf[other]) = (other, from);
        (pivotAt[to], positionOf[pivot], setOf[pivot]) = (pivot, to, target);
    }

    private struct PivotSet
    {
        public int Start;
        public int End;
        public int Hits;

        /// <summary>The set that takes the rows of the current update.</summary>
        public int Target;
    }
}
