using ParallelLp.Core.Sparse;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// The fronts of one domain. The small ones make a bundle of subtrees, and the nodes of the others are left to the top.
/// Where several roots update much the same rows, a front with no pivots aggregates their update matrices.
/// </summary>
internal sealed class DomainTree
{
    /// <summary>A subtree whose update matrix is this many times its part of L is left to the top.</summary>
    private const double MostUpdateRatio = 64;

    /// <summary>Update matrices are aggregated if that shrinks them by this factor.</summary>
    private const double LeastGain = 1.5;

    /// <summary>
    /// They wait on a stack for their sum, so they are at most this many times as large, above a floor.
    /// </summary>
    private const double MostGain = 8;

    /// <summary>An aggregating root that updates this share of the links is given the others too.</summary>
    private const double ShareToWiden = 0.85;

    /// <param name="domain">Its graph, with its links as the halo.</param>
    /// <param name="nodes">The node of each vertex.</param>
    /// <param name="elimination">The order of the interior.</param>
    /// <param name="grain">How large a front of a subtree may be.</param>
    public DomainTree(Subgraph domain, int[] nodes, Elimination elimination, Granularity grain)
    {
        var tree = new FrontTree(elimination);
        var isTop = MarkTop(tree, grain);
        var inTop = new bool[nodes.Length];
        inTop.AsSpan(domain.Interior).Fill(true);
        for (int position = 0; position < domain.Interior; position++)
        {
            if (inTop[elimination.Order[position]] = isTop[tree.FrontOf[position]])
            {
                TopNodes.Add(nodes[elimination.Order[position]]);
                continue;
            }
            double count = elimination.ColumnCount[position];
            (Nonzeros, Flops) = (Nonzeros + count, Flops + count * count);
        }
        (AllFlops, Pivots) = (elimination.Flops, new List<int>(domain.Interior - TopNodes.Count));
        new Lister(this, domain, nodes, elimination, tree, inTop, grain).AddSubtrees(isTop);
    }

    /// <summary>Those of the subtrees, in the order in which they are factored.</summary>
    public List<SmallFront> Fronts { get; } = [];

    /// <summary>Their nodes, front by front.</summary>
    public List<int> Pivots { get; }

    public List<int> TopNodes { get; } = [];

    /// <summary>For each root that updates the top, the nodes that it updates.</summary>
    public List<int[]> RootRows { get; } = [];

    /// <summary>The fronts that <see cref="WidenRoots"/> has given more rows.</summary>
    public List<int> Widened { get; } = [];

    /// <summary>The nodes of the top that have a neighbour in the subtrees which is not weak.</summary>
    public List<int> Supported { get; } = [];

    /// <summary>The entries of the subtrees' columns of L, without the zeros that amalgamation brings.</summary>
    public double Nonzeros { get; }

    /// <summary>The flops of those columns.</summary>
    public double Flops { get; }

    /// <summary>The same with the columns that are left to the top.</summary>
    public double AllFlops { get; }

    /// <summary>
    /// After presolve, the scenarios of a two-stage model each miss a few of the links. Filling those in with zeros
    /// gives all their roots the same rows, so that the ranks can sum them before they send them.
    /// </summary>
    /// <param name="links">The nodes of the links that any domain updates, ascending.</param>
    public void WidenRoots(int[] links)
    {
        for (int front = 0, root = 0; front < Fronts.Count; front++)
        {
            if (Fronts[front] is not { Parent: < 0, Rows: > 0 })
                continue;
            if (Fronts[front].Pivots == 0 && RootRows[root].Length >= ShareToWiden * links.Length
                && Array.TrueForAll(RootRows[root], node => Array.BinarySearch(links, node) >= 0))
            {
                (Fronts[front], RootRows[root]) = (Fronts[front] with { Rows = links.Length }, links);
                Widened.Add(front);
            }
            root++;
        }
    }

    private static bool[] MarkTop(FrontTree tree, Granularity grain)
    {
        var (isTop, entries) = (new bool[tree.Count], new double[tree.Count]);
        for (int front = 0; front < tree.Count; front++)
        {
            isTop[front] |= tree.Order(front) > grain.LargestSubtreeFront;
            entries[front] += FrontCost.Entries(tree.Pivots[front], tree.Rows[front]);
            if (tree.Parent[front] is >= 0 and int parent)
                (isTop[parent], entries[parent]) = (isTop[parent] || isTop[front], entries[parent] + entries[front]);
        }
        for (int front = tree.Count - 1; front >= 0; front--)
        {
            if (tree.Parent[front] < 0 || isTop[tree.Parent[front]])
                isTop[front] |= FrontCost.UpdateEntries(tree.Rows[front]) > MostUpdateRatio * entries[front];
        }
        return isTop;
    }

    /// <summary>A subtree, from its first front to its root, and the vertices of the top that it updates.</summary>
    private sealed record Subtree(int First, int Root, int[] Rows);

    private sealed class Lister(
        DomainTree result, Subgraph domain, int[] nodes, Elimination elimination, FrontTree tree, bool[] inTop,
        Granularity grain)
    {
        private readonly Buckets positions = new(tree.FrontOf, tree.Count);
        private readonly int[] marks = new int[nodes.Length];
        private readonly bool[] supported = new bool[nodes.Length];
        private readonly List<int> marked = [];
        private int stamp;

        /// <summary>The rows of the last front if it is an aggregating one, whose sum the next may carry on.</summary>
        private int[] carried = [];

        public void AddSubtrees(bool[] isTop)
        {
            var descendants = new int[tree.Count];
            List<Subtree> updating = [];
            for (int front = 0; front < tree.Count; front++)
            {
                int parent = tree.Parent[front], first = front - descendants[front];
                if (parent >= 0)
                    descendants[parent] += descendants[front] + 1;
                if (isTop[front] || (parent >= 0 && !isTop[parent]))
                    continue;
                if (tree.Rows[front] == 0)
                    Add(new Subtree(first, front, []), parent: -1);
                else
                    updating.Add(new Subtree(first, front, RowsOf(first, front)));
            }
            ReadOnlySpan<Subtree> left = updating.OrderBy(subtree => tree.Parent[subtree.Root]).ToArray();
            while (!left.IsEmpty)
                left = left[AddRun(left)..];
            result.Supported.AddRange(nodes.Where((_, vertex) => supported[vertex]));
        }

        /// <summary>The rows of a root are the neighbours that its subtree has in the top.</summary>
        private int[] RowsOf(int first, int root)
        {
            BeginMarks();
            foreach (int position in positions.Items.AsSpan(positions.Start[first]..positions.Start[root + 1]))
            {
                int vertex = elimination.Order[position];
                bool supports = domain.Weak?[vertex] != true;
                foreach (int neighbour in domain.Graph.Neighbours(vertex))
                {
                    if (!inTop[neighbour])
                        continue;
                    Mark(neighbour);
                    supported[neighbour] |= supports;
                }
            }
            return [.. marked];
        }

        /// <summary>
        /// Takes subtrees while their rows fit in one front, and aggregates the longest start of them for which that
        /// pays. Returns how many it has added, which is none if they only end a chain of aggregating fronts.
        /// </summary>
        private int AddRun(ReadOnlySpan<Subtree> subtrees)
        {
            BeginMarks();
            Array.ForEach(carried, Mark);
            int taken = 0, aggregated = 0, rows = 0;
            int mostRows = Math.Max(TreeCut.LargestAggregatingFront, grain.LargestSubtreeFront);
            for (double updates = FrontCost.UpdateEntries(carried.Length); taken < subtrees.Length; taken++)
            {
                bool isFull = updates > grain.StackedEntries
                    && updates > MostGain * FrontCost.UpdateEntries(marked.Count);
                foreach (int row in subtrees[taken].Rows)
                    Mark(row);
                if (taken + carried.Length > 0 && (isFull || marked.Count > mostRows))
                    break;
                updates += FrontCost.UpdateEntries(subtrees[taken].Rows.Length);
                if (updates >= LeastGain * FrontCost.UpdateEntries(marked.Count))
                    (aggregated, rows) = (taken + 1, marked.Count);
            }
            bool carries = carried.Length > 0;
            carried = [.. marked.Take(rows)];
            if (aggregated == 0)
            {
                if (carries)
                    return 0;
                foreach (var subtree in subtrees[..taken])
                    Add(subtree, parent: -1);
                return taken;
            }

            int aggregator = result.Fronts.Count;
            foreach (var subtree in subtrees[..aggregated])
                aggregator += subtree.Root - subtree.First + 1;
            if (carries)
            {
                result.Fronts[^1] = result.Fronts[^1] with { Parent = aggregator };
                result.RootRows.RemoveAt(result.RootRows.Count - 1);
            }
            foreach (var subtree in subtrees[..aggregated])
                Add(subtree, aggregator);
            result.Fronts.Add(new SmallFront(0, rows, -1));
            result.RootRows.Add(Array.ConvertAll(carried, vertex => nodes[vertex]));
            return aggregated;
        }

        private void Add(Subtree subtree, int parent)
        {
            int shift = result.Fronts.Count - subtree.First;
            for (int front = subtree.First; front <= subtree.Root; front++)
            {
                int above = front < subtree.Root ? tree.Parent[front] + shift : parent;
                result.Fronts.Add(new SmallFront(tree.Pivots[front], tree.Rows[front], above));
                foreach (int position in positions[front])
                    result.Pivots.Add(nodes[elimination.Order[position]]);
            }
            if (parent < 0 && subtree.Rows.Length > 0)
                result.RootRows.Add(Array.ConvertAll(subtree.Rows, vertex => nodes[vertex]));
        }

        private void BeginMarks()
        {
            marked.Clear();
            stamp++;
        }

        private void Mark(int vertex)
        {
            if (marks[vertex] != stamp)
                marked.Add(vertex);
            marks[vertex] = stamp;
        }
    }
}
