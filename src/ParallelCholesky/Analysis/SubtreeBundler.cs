using ParallelLp.Core.Sparse;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// Lists the fronts below the top and cuts them into bundles. Where a top front has many small children, an extra front
/// with no pivots aggregates their update matrices, so that only the sum is sent.
/// </summary>
internal sealed class SubtreeBundler
{
    private const double LeastBundles = 256;
    private const double AggregatedPerFront = 8;
    private const double LeastAggregated = 16_384;

    private readonly FrontTree tree;
    private readonly TreeCut cut;
    private readonly int[] descendants;
    private readonly double bundleCost;
    private readonly List<int> bundleStart = [0];
    private readonly List<double> costBefore = [0];
    private readonly List<SmallFront> fronts;
    private readonly List<int> topParent;
    private double cost;

    public SubtreeBundler(FrontTree tree, TreeCut cut, Granularity grain)
    {
        (this.tree, this.cut) = (tree, cut);
        (fronts, topParent) = (new(tree.Count), new(tree.Count));
        (descendants, IndexOf) = (new int[tree.Count], new int[tree.Count]);
        Array.Fill(IndexOf, -1);
        var rootKey = new int[tree.Count];
        double total = 0;
        for (int front = 0; front < tree.Count; front++)
        {
            int parent = tree.Parent[front];
            bool isRoot = !cut.IsTop[front] && (parent < 0 || cut.IsTop[parent]);
            rootKey[front] = isRoot ? parent + 1 : -1;
            total += isRoot ? cut.SubtreeCost[front] : 0;
            if (parent >= 0)
                descendants[parent] += descendants[front] + 1;
        }
        bundleCost = Math.Max(grain.TaskCost, total / LeastBundles);

        var roots = new Buckets(rootKey, tree.Count + 1);
        for (int parent = -1; parent < tree.Count; parent++)
            AddRoots(roots[parent + 1], parent);
        if (bundleStart[^1] < fronts.Count)
            CloseBundle();
        (Subtrees, TopParent) = (new Subtrees([.. fronts], [.. bundleStart], [.. costBefore]), [.. topParent]);
    }

    public Subtrees Subtrees { get; }

    /// <summary>The parent of each root in the <see cref="FrontTree"/>.</summary>
    public int[] TopParent { get; }

    /// <summary>The place among the subtrees' fronts of each front of the tree, or −1 for one of the top.</summary>
    public int[] IndexOf { get; }

    private void AddRoots(ReadOnlySpan<int> roots, int parent)
    {
        while (!roots.IsEmpty)
        {
            int count = parent >= 0 && cut.Aggregates(parent) ? CountToAggregate(roots, tree.Order(parent)) : 1;
            int aggregator = count > 1 ? fronts.Count : -1;
            if (count > 1)
            {
                foreach (int root in roots[..count])
                    aggregator += descendants[root] + 1;
            }
            foreach (int root in roots[..count])
                AddSubtree(root, aggregator);
            if (count > 1)
                Add(new SmallFront(0, tree.Order(parent), -1), parent);
            if (cost - costBefore[^1] >= bundleCost)
                CloseBundle();
            roots = roots[count..];
        }
    }

    private int CountToAggregate(ReadOnlySpan<int> roots, int order)
    {
        double updates = 0, work = 0;
        double enough = Math.Max(LeastAggregated, AggregatedPerFront * FrontCost.UpdateEntries(order));
        int count = 0;
        for (; count < roots.Length && updates < enough && work < cut.CostLimit; count++)
        {
            updates += FrontCost.UpdateEntries(tree.Rows[roots[count]]);
            work += cut.SubtreeCost[roots[count]];
        }
        return count;
    }

    private void AddSubtree(int root, int aggregator)
    {
        int first = root - descendants[root], shift = fronts.Count - first;
        for (int front = first; front <= root; front++)
        {
            IndexOf[front] = front + shift;
            int parent = front < root ? tree.Parent[front] + shift : aggregator;
            Add(new SmallFront(tree.Pivots[front], tree.Rows[front], parent), tree.Parent[front]);
        }
        cost += cut.SubtreeCost[root];
    }

    private void Add(SmallFront front, int parentInTree)
    {
        fronts.Add(front);
        topParent.Add(parentInTree);
    }

    private void CloseBundle()
    {
        bundleStart.Add(fronts.Count);
        costBefore.Add(cost);
    }
}
