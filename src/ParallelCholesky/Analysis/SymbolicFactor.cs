using ParallelLp.Core.Sparse;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>All that the top needs to know of subtrees that were analysed elsewhere.</summary>
/// <param name="Subtrees">Their roots, as fronts with no pivots, with the costs and totals of whole bundles.</param>
/// <param name="Rows">A column for each root, with the nodes of the top that it updates.</param>
/// <param name="FormEntries">The entries of B and C that are formed in them.</param>
/// <param name="FormingFlops">The flops of that.</param>
internal sealed record Roots(Subtrees Subtrees, SparseMatrix Rows, long FormEntries, double FormingFlops);

/// <summary>
/// The symbolic factorisation. The tree of fronts is cut in two: small subtrees, each factored on one thread by the
/// multifrontal method, and the top, whose large fronts are cut into panels that ranks share. It fixes the order of
/// every sum in the factorisation and the solves. It knows nothing of ranks or threads, so neither can change a bit.
/// <para>
/// A matrix that is spread over the ranks by domains has two. Its outline, which every rank has, is the top and the
/// roots below it, with the totals of the whole. Each rank also has one of its own subtrees, under that same top.
/// </para>
/// </summary>
internal sealed class SymbolicFactor
{
    private SymbolicFactor(MatrixForm form, Graph graph, Elimination elimination, Granularity grain, Roots? roots)
    {
        (Form, Grain, IsOutline, FormEntries) = (form, grain, roots is not null, form.Nonzeros);
        var tree = new FrontTree(elimination);
        var costs = FrontCosts(elimination, tree);
        var bundler = roots is null ? new SubtreeBundler(tree, new TreeCut(tree, costs, grain), grain) : null;
        int[] indexOf = bundler?.IndexOf ?? [.. Enumerable.Repeat(-1, tree.Count)];
        bool[] isTop = Array.ConvertAll(indexOf, index => index < 0);
        var top = new TopBuilder(tree, isTop, grain);
        Subtrees = bundler?.Subtrees ?? roots!.Subtrees;
        Numbering = new Numbering(elimination, tree, Subtrees.Fronts, indexOf, top);
        Rows = FindRows(graph, tree, bundler?.TopParent, roots?.Rows);
        Top = top.Build(SlotsBelow, SlotSigns());

        for (int front = 0; front < tree.Count; front++)
        {
            StoredEntries += (long)FrontCost.Entries(tree.Pivots[front], tree.Rows[front]);
            FactorFlops += FrontCost.Flops(tree.Pivots[front], tree.Rows[front]);
            if (isTop[front])
                TopFormingCost += costs[front] - FrontCost.Factor(tree.Pivots[front], tree.Rows[front]);
        }
        FormingFlops += roots?.FormingFlops ?? 0;
        (Order, FactorFlops) = (form.Order, FactorFlops + FormingFlops);
        if (roots is null)
            return;
        var below = Subtrees.Totals.Aggregate(default(FrontTotals), (sum, bundle) => sum + bundle);
        (Order, FormEntries) = (Order + below.Pivots, FormEntries + roots.FormEntries);
        (StoredEntries, SolveCost) = (StoredEntries + (long)below.Entries, SolveCost + below.SolveCost);
        FactorFlops += below.Flops;
        FactorCost += Subtrees.CostBefore[^1];
    }

    /// <summary>One rank's subtrees under the top of an outline, which has the totals.</summary>
    public SymbolicFactor(
        SymbolicFactor outline, MatrixForm form, Subtrees subtrees, Numbering numbering, FrontRows rows)
    {
        (Form, Grain, Top) = (form, outline.Grain, outline.Top);
        (Subtrees, Numbering, Rows) = (subtrees, numbering, rows);
    }

    /// <summary>
    /// If so, <see cref="Form"/> is only what is formed in the top, and the subtrees only their roots.
    /// </summary>
    public bool IsOutline { get; }

    public long Order { get; }

    /// <summary>The entries of B and C.</summary>
    public long FormEntries { get; }

    /// <summary>The entries of L, with the zeros that amalgamation brings.</summary>
    public long StoredEntries { get; }

    /// <summary>The arithmetic of forming K and factoring it, with that on those zeros.</summary>
    public double FactorFlops { get; }

    /// <summary>The part of that which forms B·D·Bᵀ.</summary>
    public double FormingFlops { get; private set; }

    /// <summary>The time of one factorisation on one thread, in the cycles of <see cref="FrontCost"/>.</summary>
    public double FactorCost { get; private set; }

    /// <summary>The part of that time that goes on forming B·D·Bᵀ in the top.</summary>
    public double TopFormingCost { get; }

    /// <summary>The time of one solve, in the same cycles.</summary>
    public double SolveCost { get; private set; }

    /// <summary>
    /// The time of a factorisation and its usual solves, each with a product by the matrix either way.
    /// </summary>
    public double IterationCost =>
        FactorCost + FrontCost.SolvesPerFactor * (SolveCost + 2 * FrontCost.PerScatter * FormEntries);

    /// <summary>The entries of the update matrices that the subtrees leave for the top.</summary>
    public double UpdateEntries =>
        Subtrees.Fronts.Sum(front => front.Parent < 0 ? FrontCost.UpdateEntries(front.Rows) : 0);

    public MatrixForm Form { get; }

    public Granularity Grain { get; }

    public Numbering Numbering { get; }

    public Subtrees Subtrees { get; }

    public FrontRows Rows { get; }

    public TopStructure Top { get; }

    public static SymbolicFactor Analyse(
        MatrixForm form, Graph graph, Elimination elimination, Granularity? grain = null)
        => new(form, graph, elimination, grain ?? Granularity.Default, null);

    /// <param name="form">What is formed in the top.</param>
    /// <param name="graph">A graph whose factor, in this order, is that of the form and the roots' rows.</param>
    /// <param name="elimination">The order of that graph.</param>
    /// <param name="roots">What lies below the top.</param>
    /// <param name="grain">How finely the top is cut.</param>
    public static SymbolicFactor Outline(
        MatrixForm form, Graph graph, Elimination elimination, Roots roots, Granularity grain)
        => new(form, graph, elimination, grain, roots);

    /// <summary>A column of B is formed in the front of its first row, which holds all its other rows too.</summary>
    private double[] FrontCosts(Elimination elimination, FrontTree tree)
    {
        var frontOfNode = GC.AllocateUninitializedArray<int>(Form.Order);
        for (int position = 0; position < Form.Order; position++)
            frontOfNode[elimination.Order[position]] = tree.FrontOf[position];

        var cost = new double[tree.Count];
        for (int column = 0; column < Form.Product.Columns; column++)
        {
            var nodes = Form.Product.Indices(column);
            if (nodes.IsEmpty)
                continue;
            int first = int.MaxValue;
            foreach (int node in nodes)
                first = Integers.Least(first, frontOfNode[node]);
            cost[first] += FrontCost.Forming(nodes.Length);
            FormingFlops += FrontCost.FormingFlops(nodes.Length);
        }
        for (int front = 0; front < tree.Count; front++)
        {
            FactorCost += cost[front] += FrontCost.Factor(tree.Pivots[front], tree.Rows[front]);
            SolveCost += FrontCost.Solve(tree.Pivots[front], tree.Rows[front]);
        }
        return cost;
    }

    private FrontRows FindRows(Graph graph, FrontTree tree, int[]? topParent, SparseMatrix? rootRows)
    {
        var small = Subtrees.Fronts;
        var (parent, mostRows) = (new int[Numbering.Fronts], new int[Numbering.Fronts]);
        for (int front = 0; front < small.Length; front++)
        {
            parent[front] = small[front].Parent >= 0 ? small[front].Parent : Renumbered(topParent?[front] ?? -1);
            mostRows[front] = small[front].Rows;
        }
        for (int front = 0; front < tree.Count; front++)
        {
            if (Renumbered(front) < small.Length)
                continue;
            parent[Renumbered(front)] = Renumbered(tree.Parent[front]);
            mostRows[Renumbered(front)] = tree.Rows[front];
        }

        var rows = new FrontRows(parent, mostRows);
        rows.Find(graph, Numbering, Form.Sign);
        for (int root = 0; root < rootRows?.Columns; root++)
            rows.Set(root, rootRows.Indices(root), Numbering);
        for (int front = 0; front < small.Length; front++)
            small[front] = small[front] with { Rows = rows[front].Count };
        return rows;

        int Renumbered(int front) => front < 0 ? -1 : Numbering.FrontOfTree[front];
    }

    private IEnumerable<int> SlotsBelow(int front) =>
        Rows[Numbering.FrontOfTree[front]].Select(place => place - Numbering.FirstSlot);

    private double[] SlotSigns() =>
        Array.ConvertAll(Numbering.NodeAt[Numbering.FirstSlot..], node => node < 0 ? 0.0 : Form.Sign[node]);
}
