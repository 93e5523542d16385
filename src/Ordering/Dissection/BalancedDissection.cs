using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Primitives;
using ParallelLp.Ordering.Separators;

namespace ParallelLp.Ordering.Dissection;

/// <summary>
/// Plain nested dissection of a small weighted graph, down to small leaves. Where <see cref="NestedDissection"/> seeks
/// the fewest flops, and takes a greedy order wherever that has fewer, this keeps the elimination tree low.
/// </summary>
internal sealed class BalancedDissection
{
    /// <summary>So few rows are one panel of the factor, so cutting them would shorten nothing.</summary>
    private const int LeafRows = 64;

    private const int Starts = 4, MostLevels = 16;

    private readonly Subgraph whole;
    private readonly SubgraphExtractor extractor;
    private readonly int style;
    private readonly Arena arena;
    private readonly List<int> leaves = [], separators = [];

    private BalancedDissection(Subgraph whole, int style, Arena arena) =>
        (this.whole, extractor, this.style, this.arena) = (whole, new SubgraphExtractor(whole), style, arena);

    /// <param name="whole">The graph.</param>
    /// <param name="style">The number of a <see cref="BisectionStyle"/>. It is the seed too.</param>
    /// <param name="arena">The memory to work in.</param>
    public static int[] Order(Subgraph whole, int style, Arena arena)
    {
        var dissection = new BalancedDissection(whole, style, arena);
        var labels = new int[whole.Interior];
        foreach (int vertex in DenseRows.Split(whole.Graph).Dense)
            labels[vertex] = Components.Separator;
        dissection.Divide(Permutation.Identity(whole.Interior), whole.Graph, labels, depth: 0);

        int[] leaves = [.. dissection.leaves.Order()];
        var greedy = new GreedyOrdering(GreedyRule.Fill, double.PositiveInfinity, CancellationToken.None);
        int[] first = leaves.Length == 0
            ? []
            : greedy.Order(dissection.extractor.WithHalo(leaves, eliminated: []), arena).In(leaves).Order;
        return [.. first, .. dissection.separators];
    }

    /// <summary>Dissects each component that the labelled separator leaves, and then lists that separator.</summary>
    private void Divide(int[] vertices, Graph graph, int[] labels, int depth)
    {
        foreach (ref int label in labels.AsSpan())
            label = label == Components.Separator ? label : Components.Unlabelled;
        Components.Label(graph, labels, smallVertices: 0);
        var (parts, separator) = Components.Group(vertices, labels);
        foreach (int[] part in parts)
            Dissect(part, depth);
        separators.AddRange(separator);
    }

    private void Dissect(int[] vertices, int depth)
    {
        if (vertices.Length > 2 && depth < MostLevels && vertices.Sum(vertex => whole.Weight[vertex]) > LeafRows)
        {
            arena.Reset();
            var part = extractor.WithoutHalo(vertices);
            var bisector = new Bisector(part, BisectionStyle.Numbered(style), style + vertices.Length, arena);
            if (bisector.Separate(Starts, CancellationToken.None) is var (labels, cost) && double.IsFinite(cost))
            {
                Divide(vertices, part.Graph, labels, depth + 1);
                return;
            }
        }
        leaves.AddRange(vertices);
    }
}
