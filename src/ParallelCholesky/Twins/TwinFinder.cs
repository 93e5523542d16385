using System.Runtime.InteropServices;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// Chooses the subtrees of a bundle that are factored side by side with their twins. Scenarios, and the periods of a
/// plan, give many. The choice depends on the bundle alone, so the ranks change no bit.
/// </summary>
internal sealed class TwinFinder(SubtreePart part)
{
    /// <summary>The most entries of L in a twin. A group of four then stays near the second-level cache.</summary>
    private const double MostEntries = 32_768;

    /// <summary>With more flops for each entry than this, the tile kernel is faster than the lanes.</summary>
    private const double MostFlopsPerEntry = 100;

    /// <summary>The offset of each row in a dense column of lanes must fit in 16 bits.</summary>
    private const int MostRows = ushort.MaxValue / TwinGroup.Lanes;

    /// <summary>Fewer twins than this would waste more in their spare lanes than they save.</summary>
    private const int FewestInGroup = 3;

    /// <summary>For each hash, the last front that may be the root of a twin, and how many there are.</summary>
    private readonly Dictionary<long, (int Last, int Count)> alike = [];
    private readonly List<int> kinds = [], free = [];
    private readonly Stack<int> waiting = [];
    private Node[] nodes = [];

    /// <summary>Lists what a bundle is factored as, in postorder: twins, and the fronts that lie in none.</summary>
    public void Find(int bundle, List<Piece> pieces)
    {
        int count = Describe(bundle);
        kinds.Clear();
        kinds.AddRange(alike.Values.Where(kind => kind.Count >= FewestInGroup).Select(kind => kind.Last));

        // The largest go first, and those that are left over may still hold smaller twins.
        kinds.Sort((one, other) => (nodes[other].Entries, other).CompareTo((nodes[one].Entries, one)));
        foreach (int last in kinds)
            Choose(last);

        pieces.Clear();
        for (int front = count - 1; front >= 0; front--)
        {
            ref var node = ref nodes[front];
            var end = nodes[front + 1].Start;
            front = node.IsInTwin ? node.FirstDescendant : front;
            pieces.Add(new Piece(new Subtree(part, nodes[front].Start, end, node.Hash), node.IsInTwin, node.Parent));
        }
        pieces.Reverse();
    }

    private static long Mix(long hash, long value)
    {
        hash = (hash ^ value) * 0x2545F4914F6CDD1D;
        return hash ^ (hash >>> 29);
    }

    private static long Mix(long hash, ReadOnlySpan<ushort> values)
    {
        const int PerWord = sizeof(long) / sizeof(ushort);
        foreach (long word in MemoryMarshal.Cast<ushort, long>(values))
            hash = Mix(hash, word);
        long rest = 0;
        foreach (ushort value in values[(values.Length & -PerWord)..])
            rest = rest << 16 | value;
        return Mix(hash, rest);
    }

    /// <summary>Takes as many subtrees of a kind as fill groups, of those that lie in no twin yet.</summary>
    private void Choose(int last)
    {
        free.Clear();
        for (int front = last; front >= 0; front = nodes[front].EarlierAlike)
        {
            if (!nodes[front].IsInTwin)
                free.Add(front);
        }
        int leftOver = free.Count % TwinGroup.Lanes < FewestInGroup ? free.Count % TwinGroup.Lanes : 0;
        foreach (int root in CollectionsMarshal.AsSpan(free)[leftOver..])
        {
            foreach (ref var node in nodes.AsSpan(nodes[root].FirstDescendant..(root + 1)))
                node.IsInTwin = true;
        }
    }

    /// <summary>Describes the subtree of each front, lists those of each hash, and returns the fronts.</summary>
    private int Describe(int bundle)
    {
        var fronts = part.FrontsOf(bundle);
        if (nodes.Length <= fronts.Length)
            nodes = new Node[2 * fronts.Length + 1];
        alike.Clear();
        nodes[0].Start = Cursor.At(part.Bundles[bundle]);
        for (int front = 0; front < fronts.Length; front++)
        {
            var (start, pivots, rows) = (nodes[front].Start, fronts[front].Pivots, fronts[front].Order);
            var end = nodes[front + 1].Start = start.Next(part);
            ref var node = ref nodes[front];
            node = new Node
            {
                Start = start,
                FirstDescendant = front,
                Parent = -1,
                Hash = HashOf(start, end),
                Entries = FrontCost.Entries(pivots, rows - pivots),
                Flops = FrontCost.Flops(pivots, rows - pivots),
            };
            for (int child = 0; child < fronts[front].Children; child++)
                Adopt(front, waiting.Pop());
            if (pivots > 0 && node.Entries <= MostEntries && node.Flops <= MostFlopsPerEntry * node.Entries
                && start.Pivot - nodes[node.FirstDescendant].Start.Pivot + rows <= MostRows)
            {
                ref var kind = ref CollectionsMarshal.GetValueRefOrAddDefault(alike, node.Hash, out bool isKnown);
                (node.EarlierAlike, kind) = (isKnown ? kind.Last : -1, (front, kind.Count + 1));
            }
            if (!fronts[front].IsRoot)
                waiting.Push(front);
        }
        return fronts.Length;
    }

    private long HashOf(in Cursor start, in Cursor end)
    {
        long hash = Mix(end.Pivot - start.Pivot, (long)(end.Row - start.Row) << 32);
        hash = Mix(hash, part.ColumnLengths.AsSpan(start.Column..end.Column));
        hash = Mix(hash, part.ColumnRows.AsSpan(start.ColumnEntry..end.ColumnEntry));
        foreach (double sign in part.Sign.AsSpan(start.Pivot..end.Pivot))
            hash = Mix(hash, (long)sign);
        foreach (var coupling in part.Couplings.AsSpan(start.Coupling..end.Coupling))
            hash = Mix(hash, (long)coupling.Row << 32 | (uint)coupling.Column);
        return hash;
    }

    private void Adopt(int front, int childFront)
    {
        ref Node node = ref nodes[front], child = ref nodes[childFront];
        var destinations = part.Destinations.AsSpan(child.Start.Row..nodes[childFront + 1].Start.Row);
        (child.Parent, node.FirstDescendant) = (front, child.FirstDescendant);
        node.Hash = Mix(Mix(node.Hash, child.Hash), destinations);
        node.Entries += child.Entries;
        node.Flops += child.Flops;
    }

    /// <summary>A twin or else a single front, and its parent among the bundle's fronts, or −1.</summary>
    public readonly record struct Piece(Subtree Fronts, bool IsTwin, int Parent);

    /// <summary>A front, with the totals of its subtree.</summary>
    private struct Node
    {
        public Cursor Start;
        public int FirstDescendant;
        public int Parent;
        public long Hash;
        public double Entries;
        public double Flops;

        /// <summary>The front before it that has the same hash, or −1.</summary>
        public int EarlierAlike;
        public bool IsInTwin;
    }
}
