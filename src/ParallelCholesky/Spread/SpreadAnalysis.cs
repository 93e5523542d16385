using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Dissection;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// The ordering and symbolic factorisation of a matrix that is spread over the ranks by domains. No rank sees the whole
/// graph. Each orders its own domains, and then they order the top, from the cliques that the domains leave in it.
/// </summary>
/// <param name="Top">What the ranks share.</param>
/// <param name="Map">That of the factor's outline, which is the same on all ranks.</param>
/// <param name="OwnMap">That of this rank's subtrees, which have a bundle for each domain.</param>
/// <param name="Ordering">The name of the order, with the entries and the flops of L before amalgamation.</param>
internal sealed record SpreadAnalysis(
    SharedTop Top, RankMap Map, RankMap OwnMap, (string Name, long Nonzeros, double Flops) Ordering)
{
    /// <summary>Every rank holds the top's entries. They may be this share of the others, above a floor.</summary>
    private const double MostTopShare = 0.125, TopEntriesAlwaysAllowed = 1e6;

    /// <summary>The same for the arcs of the top's compressed graph.</summary>
    private const double MostTopArcShare = 2, TopArcsAlwaysAllowed = 8e6;

    /// <summary>
    /// The cut is a dissection already, so a search of the whole graph is this much less likely to pay.
    /// </summary>
    private const double OddsAgainstSearch = 2;

    /// <summary>
    /// Where the top would be too large, domains keep fronts up to this order. Under a wide first stage every scenario
    /// has such a front, and there are enough of them to keep the ranks busy.
    /// </summary>
    private const int LargestDomainFront = 1024;

    /// <summary>
    /// All ranks call it together. They all get null if the top is too large to share, or if the factor is so thick
    /// that a search of the whole graph would pay.
    /// </summary>
    /// <exception cref="OperationCanceledException">All ranks have then stopped.</exception>
    public static SpreadAnalysis? Of(SpreadForm spread, Communicator ranks, ThreadTeam team, Granularity grain)
    {
        var graph = FormGraph.Build(spread.Form, Array.MaxLength, team);
        if (ranks.AllGather<bool>([graph is null]).Contains(true))
            return null;
        var nodes = new Buckets(spread.DomainOfNode, spread.Domains + 1);
        var whole = Subgraph.Whole(graph!, spread.Weak);
        var trees = OrderDomains(whole, nodes, spread.Domains, ranks, team, grain);
        int[] links = [.. nodes[spread.Domains]];
        int[] updated = UpdatedLinks(links, trees, ranks);
        Array.ForEach(trees, tree => tree.WidenRoots(updated));

        // Sums of whole numbers are exact, whichever ranks have their terms.
        double[] sums =
        [
            whole.SizeOf(nodes.Items.AsSpan(..nodes.Start[spread.Domains])), trees.Sum(tree => tree.AllFlops),
            trees.Sum(tree => tree.Nonzeros), trees.Sum(tree => tree.Flops), trees.Sum(tree => tree.Pivots.Count),
        ];
        ranks.SumExactly(sums);
        var (size, domainFlops) = ((long)sums[0], sums[1]);
        var (nonzerosBelow, flopsBelow, columnsBelow) = (sums[2], sums[3], sums[4]);
        var top = new SharedTop(spread, links, trees, ranks);
        bool isTooLarge = top.Entries > Math.Max(TopEntriesAlwaysAllowed, MostTopShare * top.EntriesBelow);
        if (isTooLarge && !IsThick(domainFlops) && grain.LargestSubtreeFront < LargestDomainFront)
            return Of(spread, ranks, team, grain with { LargestSubtreeFront = LargestDomainFront });
        if (isTooLarge || IsThick(domainFlops))
            return null;

        var (form, roots) = (top.Form(), top.Roots());
        var cover = new CliqueCover(form, roots.Rows);
        long mostArcs = (long)Math.Max(TopArcsAlwaysAllowed, MostTopArcShare * top.EntriesBelow);
        var elimination = new TopOrdering(cover, links.Length, top.Weak(), mostArcs)
            .Fastest(IterationTime.WorkOf(columnsBelow, nonzerosBelow, flopsBelow), ranks, team);
        ranks.BroadcastOrCancel(0);
        if (elimination is null || IsThick(flopsBelow + elimination.Flops))
            return null;

        ranks.Tracer?.BeginPhase(Operation.Analyse);
        var outline = SymbolicFactor.Outline(form, cover.Skeleton(elimination.Order), elimination, roots, grain);
        int[] placed = [0, .. ranks.AllGather<int>([spread.Domains])];
        for (int rank = 1; rank < placed.Length; rank++)
            placed[rank] += placed[rank - 1];
        var map = new RankMap(outline, ranks.Size, placed);
        var own = OwnSubtrees(spread.Form, graph!, trees, updated, top.TopNodeOf, outline, placed[ranks.Rank]);
        var (nonzeros, flops) = ((long)nonzerosBelow + elimination.Nonzeros, flopsBelow + elimination.Flops);
        return new(top, map, new RankMap(map, own, ranks.Rank), ($"domains+{elimination.Name}", nonzeros, flops));

        bool IsThick(double work) => Effort.PaysToDissect(work / OddsAgainstSearch, size);
    }

    /// <summary>This rank's part of the factor. All ranks call it together.</summary>
    public (RankPart Part, VectorRoutes Routes) BuildPart(VectorHomes homes, Communicator ranks, ThreadTeam team) =>
        PartBuilder.BuildOwn((Map, Top.Homes(homes)), (OwnMap, homes), ranks, team);

    private static DomainTree[] OrderDomains(
        Subgraph whole, Buckets nodes, int domains, Communicator ranks, ThreadTeam team, Granularity grain)
    {
        var (trees, extractors) = (new DomainTree[domains], new SubgraphExtractor?[team.Size]);
        var arenas = new Arena?[team.Size];
        try
        {
            team.For(domains, (domain, thread) =>
            {
                if (ranks.Token.IsCancellationRequested)
                    return;
                var extractor = extractors[thread] ??= new SubgraphExtractor(whole);
                var graph = extractor.WithHalo(nodes[domain].ToArray(), eliminated: []);
                var elimination = HaloOrdering.Eliminate(graph, arenas[thread] ??= new Arena());
                trees[domain] = new DomainTree(graph, extractor.LastVertices.ToArray(), elimination, grain);
            });
        }
        finally
        {
            foreach (var arena in arenas)
                arena?.Dispose();
        }
        ranks.BroadcastOrCancel(0);
        return trees;
    }

    /// <summary>
    /// The links that some subtree of any rank updates. To the order of the top, zeros that joined any other link to
    /// those would look like entries that give it a diagonal.
    /// </summary>
    private static int[] UpdatedLinks(int[] links, DomainTree[] trees, Communicator ranks)
    {
        var updates = new double[links.Length];
        foreach (int node in trees.SelectMany(tree => tree.RootRows).SelectMany(rows => rows))
        {
            if (Array.BinarySearch(links, node) is >= 0 and int link)
                updates[link] = 1;
        }
        ranks.SumExactly(updates);
        return [.. links.Where((_, link) => updates[link] > 0)];
    }

    private static SymbolicFactor OwnSubtrees(
        MatrixForm form, Graph graph, DomainTree[] trees, int[] updated, int[] topNodeOf, SymbolicFactor outline,
        int firstDomain)
    {
        var (fronts, bundleStart) = (new SmallFront[trees.Sum(tree => tree.Fronts.Count)], new int[trees.Length + 1]);
        var nodeAt = new int[trees.Sum(tree => tree.Pivots.Count) + outline.Top.Slots];
        int places = 0;
        for (int domain = 0, next = 0; domain < trees.Length; bundleStart[++domain] = next)
        {
            foreach (var front in CollectionsMarshal.AsSpan(trees[domain].Fronts))
                fronts[next++] = front.Parent < 0 ? front : front with { Parent = front.Parent + bundleStart[domain] };
            trees[domain].Pivots.CopyTo(nodeAt, places);
            places += trees[domain].Pivots.Count;
        }
        nodeAt.AsSpan(places).Fill(-1);
        for (int node = 0; node < topNodeOf.Length; node++)
        {
            if (topNodeOf[node] >= 0)
                nodeAt[places + outline.Numbering.PlaceOf[topNodeOf[node]]] = node;
        }

        var numbering = new Numbering(form.Order, fronts, nodeAt);
        var rows = new FrontRows(
            [.. fronts.Select(front => front.Parent < 0 ? fronts.Length : front.Parent), -1],
            [.. fronts.Select(front => front.Rows), 0]);
        rows.Find(graph, numbering);
        for (int domain = 0; domain < trees.Length; domain++)
        {
            foreach (int front in trees[domain].Widened)
                rows.Set(bundleStart[domain] + front, updated, numbering);
        }
        var costBefore = outline.Subtrees.CostBefore[firstDomain..(firstDomain + trees.Length + 1)];
        return new SymbolicFactor(outline, form, new Subtrees(fronts, bundleStart, costBefore), numbering, rows);
    }
}
