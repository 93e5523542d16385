using ParallelLp.Ordering;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// The final elimination order. A node is a row of K as the caller numbers it, and its place is its index in this
/// order. The pivots of the subtrees take the first places, front by front, and the slots of the top follow. Fronts are
/// numbered likewise: those of the subtrees, and then those of the top.
/// </summary>
internal sealed class Numbering
{
    /// <param name="elimination">The order of the nodes.</param>
    /// <param name="tree">Its fronts.</param>
    /// <param name="small">The fronts of the subtrees.</param>
    /// <param name="indexOf">The place among those of each front of the tree, or −1 for one of the top.</param>
    /// <param name="top">The slots of the top.</param>
    public Numbering(Elimination elimination, FrontTree tree, SmallFront[] small, int[] indexOf, TopBuilder top)
    {
        FirstPlace = FirstPlaces(small);
        FrontOfTree = new int[tree.Count];
        Fronts = small.Length;
        for (int front = 0; front < tree.Count; front++)
            FrontOfTree[front] = indexOf[front] < 0 ? Fronts++ : indexOf[front];

        PlaceOf = GC.AllocateUninitializedArray<int>(elimination.Order.Length);
        (NodeAt, FrontAt) = (new int[FirstSlot + top.Slots], new int[FirstSlot + top.Slots]);
        NodeAt.AsSpan(FirstSlot).Fill(-1);
        var placed = new int[tree.Count];
        for (int position = 0; position < PlaceOf.Length; position++)
        {
            int front = tree.FrontOf[position], node = elimination.Order[position], pivot = placed[front]++;
            int place = indexOf[front] < 0
                ? FirstSlot + top.SlotOf(front, pivot)
                : FirstPlace[FrontOfTree[front]] + pivot;
            (PlaceOf[node], NodeAt[place], FrontAt[place]) = (place, node, FrontOfTree[front]);
        }
    }

    /// <summary>One rank's numbering of the nodes that it knows. To it, the whole top is one front.</summary>
    /// <param name="nodes">How many it knows.</param>
    /// <param name="small">The fronts of its subtrees.</param>
    /// <param name="nodeAt">Their pivots, and then the node in each slot, or −1 for one that it does not know.</param>
    public Numbering(int nodes, SmallFront[] small, int[] nodeAt)
    {
        (FirstPlace, NodeAt, FrontOfTree, Fronts) = (FirstPlaces(small), nodeAt, [], small.Length + 1);
        (PlaceOf, FrontAt) = (new int[nodes], new int[nodeAt.Length]);
        for (int front = 0; front < small.Length; front++)
            FrontAt.AsSpan(FirstPlace[front], small[front].Pivots).Fill(front);
        FrontAt.AsSpan(FirstSlot).Fill(small.Length);
        for (int place = 0; place < nodeAt.Length; place++)
        {
            if (nodeAt[place] >= 0)
                PlaceOf[nodeAt[place]] = place;
        }
    }

    public int[] PlaceOf { get; }

    /// <summary>The node at each place, or −1 at an unused slot.</summary>
    public int[] NodeAt { get; }

    public int[] FrontAt { get; }

    /// <summary>The place of the first pivot of each front of the subtrees.</summary>
    public int[] FirstPlace { get; }

    /// <summary>The place of slot 0.</summary>
    public int FirstSlot => FirstPlace[^1];

    public int Fronts { get; }

    public int SmallFronts => FirstPlace.Length - 1;

    /// <summary>The number here of each front of the <see cref="FrontTree"/>.</summary>
    public int[] FrontOfTree { get; }

    public void Apply(PivotRefinement refinement)
    {
        var before = NodeAt[FirstSlot..];
        for (int slot = 0; slot < before.Length; slot++)
        {
            if (before[slot] is >= 0 and int node)
                NodeAt[PlaceOf[node] = FirstSlot + refinement.SlotOf(slot)] = node;
        }
    }

    private static int[] FirstPlaces(SmallFront[] small)
    {
        var first = new int[small.Length + 1];
        for (int front = 0; front < small.Length; front++)
            first[front + 1] = first[front] + small[front].Pivots;
        return first;
    }
}
