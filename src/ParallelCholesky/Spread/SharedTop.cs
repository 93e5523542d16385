using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// The part of a spread matrix that all ranks come to know, and all get the same. Its nodes are the links, and then
/// those that each domain leaves to the top. All ranks construct it, and call each method, together.
/// </summary>
internal sealed class SharedTop
{
    private const int Below = -1;

    private readonly SpreadForm spread;
    private readonly DomainTree[] trees;
    private readonly Communicator ranks;
    private readonly int[] links, ownNodes, ownColumns;
    private readonly List<Coupling> ownCouplings = [];
    private readonly double[] formingCost;

    /// <summary>The entries of B and C that the rank's subtrees form, and the flops of that.</summary>
    private double entriesBelow, flopsBelow;

    public SharedTop(SpreadForm spread, int[] links, DomainTree[] trees, Communicator ranks)
    {
        (this.spread, this.links, this.trees, this.ranks) = (spread, links, trees, ranks);
        ownNodes = [.. trees.SelectMany(tree => tree.TopNodes)];
        int[] counts = ranks.AllGather<int>([ownNodes.Length]);
        (Order, TopNodeOf) = (links.Length + counts.Sum(), new int[spread.Form.Order]);
        Array.Fill(TopNodeOf, Below);
        for (int link = 0; link < links.Length; link++)
            TopNodeOf[links[link]] = link;
        for (int k = 0, first = links.Length + counts[..ranks.Rank].Sum(); k < ownNodes.Length; k++)
            TopNodeOf[ownNodes[k]] = first + k;

        formingCost = new double[trees.Length];
        ownColumns = PickColumns();
        PickCouplings();
        double[] sums =
        [
            ownColumns.Sum(column => (double)spread.Form.Product.Count(column)) + ownCouplings.Count
                + trees.Sum(tree => tree.RootRows.Sum(rows => (double)rows.Length)),
            entriesBelow, flopsBelow,
        ];
        ranks.SumExactly(sums);
        (Entries, entriesBelow, flopsBelow) = (sums[0], sums[1], sums[2]);
    }

    public int Order { get; }

    /// <summary>The number here of each of the rank's nodes, or −1 for one in its subtrees.</summary>
    public int[] TopNodeOf { get; }

    /// <summary>
    /// The entries of B and C in the top, and the rows of the roots: what every rank would have to hold.
    /// </summary>
    public double Entries { get; }

    /// <summary>The entries of B and C below the top, on all ranks.</summary>
    public double EntriesBelow => entriesBelow;

    /// <summary>The last rank speaks for the links, which so come after all domains.</summary>
    private bool HasLinks => ranks.Rank == ranks.Size - 1;

    public MatrixForm Form()
    {
        var product = spread.Form.Product;
        var (nodes, values) = (new List<int>(), new List<double>());
        foreach (int column in ownColumns)
        {
            foreach (int node in product.Indices(column))
                nodes.Add(TopNodeOf[node]);
            values.AddRange(product.Values(column));
        }
        var shared = new SparseMatrix(
            Order, Starts(Array.ConvertAll(ownColumns, product.Count)),
            ranks.AllGather<int>([.. nodes]), ranks.AllGather<double>([.. values]));
        return new MatrixForm(shared, Couplings(), OfNodes(spread.Form.Sign));
    }

    /// <summary>A node stays weak unless some rank has an entry or a subtree that gives it a diagonal.</summary>
    public bool[] Weak()
    {
        var support = new double[Order];
        foreach (int node in links.Concat(ownNodes))
            support[TopNodeOf[node]] = spread.Weak?[node] == true ? 0 : 1;
        foreach (int node in trees.SelectMany(tree => tree.Supported))
            support[TopNodeOf[node]] = 1;
        ranks.SumExactly(support);
        return Array.ConvertAll(support, sum => sum == 0);
    }

    public Roots Roots()
    {
        int[][] own = [.. trees.SelectMany(tree => tree.RootRows)];
        int[] start = Starts(Array.ConvertAll(own, rows => rows.Length));
        int[] nodes = ranks.AllGather<int>([.. own.SelectMany(rows => rows.Select(node => TopNodeOf[node]).Order())]);
        var rows = new SparseMatrix(Order, start, nodes, []);

        var ownTotals = Array.ConvertAll(trees, tree => FrontTotals.Of(CollectionsMarshal.AsSpan(tree.Fronts)));
        var (totals, forming) = (ranks.AllGather(ownTotals), ranks.AllGather(formingCost));
        var costBefore = new double[totals.Length + 1];
        for (int domain = 0; domain < totals.Length; domain++)
            costBefore[domain + 1] = costBefore[domain] + totals[domain].FactorCost + forming[domain];
        var subtrees = new Subtrees(
            [.. Enumerable.Range(0, rows.Columns).Select(root => new SmallFront(0, rows.Count(root), -1))],
            Starts(Array.ConvertAll(trees, tree => tree.RootRows.Count)),
            costBefore)
        {
            Totals = totals,
        };
        return new Roots(subtrees, rows, (long)entriesBelow, flopsBelow);
    }

    /// <summary>The homes of the top's nodes and weights, given those of all that each rank has.</summary>
    public VectorHomes Homes(VectorHomes own) =>
        new(OfNodes(own.Nodes), ranks.AllGather(Array.ConvertAll(ownColumns, column => own.Weights[column])));

    private T[] OfNodes<T>(T[] own)
        where T : unmanaged =>
        [.. links.Select(node => own[node]), .. ranks.AllGather(Array.ConvertAll(ownNodes, node => own[node]))];

    /// <summary>Where each of all ranks' lists starts, given the lengths of this rank's.</summary>
    private int[] Starts(int[] ownLengths)
    {
        int[] start = [0, .. ranks.AllGather(ownLengths)];
        for (int k = 1; k < start.Length; k++)
            start[k] += start[k - 1];
        return start;
    }

    /// <summary>Returns the columns of B that lie wholly in the top, by domain, and counts the others.</summary>
    private int[] PickColumns()
    {
        var (product, picked) = (spread.Form.Product, new List<int>());
        for (int column = 0; column < product.Columns; column++)
        {
            var nodes = product.Indices(column);
            int inTop = 0, domain = spread.DomainOfColumn[column];
            while (inTop < nodes.Length && TopNodeOf[nodes[inTop]] != Below)
                inTop++;
            if (inTop < nodes.Length)
            {
                formingCost[domain] += FrontCost.Forming(nodes.Length);
                flopsBelow += FrontCost.FormingFlops(nodes.Length);
                entriesBelow += nodes.Length;
            }
            else if (inTop > 0 && (domain < spread.Domains || HasLinks))
            {
                picked.Add(column);
            }
        }
        return [.. picked.OrderBy(column => spread.DomainOfColumn[column])];
    }

    private void PickCouplings()
    {
        var couplings = spread.Form.Couplings;
        for (int node = 0; node < couplings.Columns; node++)
        {
            for (int k = couplings.Start[node]; k < couplings.Start[node + 1]; k++)
            {
                var (row, column) = (TopNodeOf[couplings.Index[k]], TopNodeOf[node]);
                if (row == Below || column == Below)
                    entriesBelow++;
                else if (Math.Max(row, column) >= links.Length || HasLinks)
                    ownCouplings.Add(new Coupling(row, column, couplings.Value[k]));
            }
        }
    }

    private SparseMatrix Couplings()
    {
        Coupling[] all = [.. ranks.AllGather<Coupling>([.. ownCouplings]).OrderBy(entry => entry.Row)];
        var byColumn = new Buckets(Array.ConvertAll(all, entry => entry.Column), Order);
        return new SparseMatrix(
            Order, byColumn.Start[..^1],
            Array.ConvertAll(byColumn.Items, k => all[k].Row), Array.ConvertAll(byColumn.Items, k => all[k].Value));
    }
}
