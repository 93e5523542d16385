using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;

namespace ParallelLp.Ordering.Dissection;

/// <summary>
/// Nested dissection as a search. Leaves and separators are ordered greedily within their halos, which gives the exact
/// flops of every piece. Those flops decide which leaves are cut further, which pieces are tried again in another
/// style, and which keep a greedy order after all.
/// </summary>
internal sealed class NestedDissection(Region whole, JobPool pool)
{
    private static readonly GreedyRule[] RetryRules = [GreedyRule.Fill, GreedyRule.MeanFill, GreedyRule.NetFill];

    /// <summary>The dense rows are the first separator, and each component that they leave is searched.</summary>
    public async Task<RegionOrder> Order()
    {
        var labels = new int[whole.Interior];
        Array.Fill(labels, Components.Unlabelled);
        foreach (int vertex in DenseRows.Split(whole.Graph).Dense)
            labels[vertex] = Components.Separator;
        Components.Label(whole.Graph, labels);

        var top = await Assemble(Permutation.Identity(whole.Interior), labels, Search);
        return RegionOrder.Join([.. top.Parts.Select(part => part.Greedy), top.Separator]);
    }

    /// <summary>Returns the component with its best order as a whole.</summary>
    private async Task<Piece> Search(int[] component)
    {
        if (await Dissect(component, Attempt.On(component, 0)) is not { } split)
            return await Leaf(component);
        var best = await Retry(new Piece(component, RegionOrder.Abandoned, split), depth: 0);
        var (leaves, separators) = best.Flatten();

        // Multisection: the separators need not keep the order of the tree.
        var together = await pool.Order([.. separators.Order.Order()], leaves.Order, flopLimit: separators.Flops);
        var last = together.Flops < separators.Flops ? together : separators;
        return new Piece(component, RegionOrder.Join([leaves, last]));
    }

    private async Task<Split?> Dissect(int[] vertices, Attempt attempt)
    {
        // The first cut of a graph matters most, and other cores have nothing else to do during it.
        int tries = attempt.Depth == 0 && vertices.Length > whole.Interior / 2 ? 2 : 1;
        var found = await Task.WhenAll(Enumerable.Range(attempt.Number, tries).Select(
            style => pool.Bisect(vertices, style, seed: vertices.Length + attempt.Number + style, attempt.Starts)));
        var (labels, cost) = found.MinBy(answer => answer.Cost)!;
        return double.IsFinite(cost) ? await Assemble(vertices, labels, part => Descend(part, attempt.Deeper)) : null;
    }

    private async Task<Piece> Descend(int[] vertices, Attempt attempt)
    {
        if (attempt.IsExhausted)
            return await Leaf(vertices);
        if (vertices.Length <= attempt.LeafVertices)
            return await Deepen(await Leaf(vertices), attempt);
        if (await Dissect(vertices, attempt) is not { } split)
            return await Leaf(vertices);
        var greedy = split.FavoursGreedy
            ? await pool.Order(vertices, [], flopLimit: Effort.CloseFlops * split.Flops)
            : RegionOrder.Abandoned;
        return new Piece(vertices, greedy, split);
    }

    private async Task<Piece> Deepen(Piece leaf, Attempt attempt) =>
        leaf.Vertices.Length > Attempt.SmallestCut && Effort.PaysToDissect(leaf.Flops, whole.SizeOf(leaf.Vertices))
            ? leaf with { Split = await Dissect(leaf.Vertices, attempt.Into(leaf.Vertices)) }
            : leaf;

    /// <summary>Makes the further attempts that a piece is worth, and then turns to the parts of the best.</summary>
    private async Task<Piece> Retry(Piece piece, int depth)
    {
        if (piece.Vertices.Length <= Attempt.SmallestCut)
            return piece;
        int retries = Effort.Retries(piece.Flops, whole.SizeOf(piece.Vertices), depth);
        var orders = Task.WhenAll(RetryRules.Take(piece.GreedyIsClose ? retries + 1 : 0).Skip(1).Select(
            rule => pool.Order(piece.Vertices, [], piece.Greedy.Flops, rule)));
        var splits = Task.WhenAll(Enumerable.Range(1, piece.Split is null ? 0 : retries).Select(
            number => Dissect(piece.Vertices, Attempt.On(piece.Vertices, number))));
        piece = new Piece(
            piece.Vertices,
            (await orders).Prepend(piece.Greedy).MinBy(order => order.Flops)!,
            (await splits).Prepend(piece.Split).OfType<Split>().MinBy(split => split.Flops));
        if (piece is not { Split: var (parts, separator), SplitIsClose: true })
            return piece;
        var retried = await Task.WhenAll(parts.Select(part => Retry(part, depth + 1)));
        return piece with { Split = new Split(retried, separator) };
    }

    /// <summary>Solves the labelled parts, and meanwhile orders the separator as it is once they have gone.</summary>
    private async Task<Split> Assemble(int[] vertices, int[] labels, Func<int[], Task<Piece>> solve)
    {
        var (parts, separator) = Components.Group(vertices, labels);
        var pieces = Task.WhenAll(parts.Select((part, label) => label == Components.Crumbs ? Leaf(part) : solve(part)));
        var last = pool.Order(separator, eliminated: [.. parts.SelectMany(part => part)]);
        return new Split(await pieces, await last);
    }

    private async Task<Piece> Leaf(int[] vertices) => new(vertices, await pool.Order(vertices, []));
}
