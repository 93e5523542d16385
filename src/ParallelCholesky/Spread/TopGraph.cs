using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// A compressed graph of the top. Nodes that lie in the same large cliques, as the links of one border do, are so
/// nearly twins that they are one weighted vertex.
/// </summary>
/// <param name="Compressed">The graph of those vertices.</param>
/// <param name="NodesOf">The nodes that each stands for.</param>
internal sealed record TopGraph(Subgraph Compressed, Buckets NodesOf)
{
    /// <summary>A smaller clique adds too little fill to tell apart the nodes of a larger one.</summary>
    private const int LargeClique = 16;

    /// <summary>Cliques with no more pairs of nodes in all are quick to list, so only true twins are merged.</summary>
    private const double FewPairs = 1e6;

    /// <summary>Null if the compressed graph has more than so many arcs.</summary>
    /// <param name="cliques">The cliques that cover the graph.</param>
    /// <param name="weakNodes">For each node, whether it has almost no diagonal.</param>
    /// <param name="mostArcs">The limit.</param>
    public static TopGraph? Of(List<int[]> cliques, bool[] weakNodes, long mostArcs)
    {
        var (vertexOf, vertices) = FindTwins(cliques, weakNodes);
        List<int> start = [0], members = [];
        var lastClique = new int[vertices];
        foreach (int[] clique in cliques)
        {
            foreach (int node in clique)
            {
                if (lastClique[vertexOf[node]] != start.Count)
                    members.Add(vertexOf[node]);
                lastClique[vertexOf[node]] = start.Count;
            }
            start.Add(members.Count);
        }
        var product = new SparseMatrix(vertices, [.. start], [.. members], new double[members.Count]);
        var form = new MatrixForm(product, SparseMatrix.Zero(vertices, vertices), []);
        if (FormGraph.Build(form, mostArcs, ThreadTeam.Serial) is not { } graph)
            return null;

        var (weight, weak) = (new int[vertices], new bool[vertices]);
        for (int node = 0; node < vertexOf.Length; node++)
            (weight[vertexOf[node]], weak[vertexOf[node]]) = (weight[vertexOf[node]] + 1, weakNodes[node]);
        var compressed = new Subgraph(graph, weight, vertices, weak.Contains(true) ? weak : null);
        return new TopGraph(compressed, new Buckets(vertexOf, vertices));
    }

    /// <summary>The order of the nodes that an order of the compressed graph stands for.</summary>
    public IEnumerable<int> Expand(int[] vertices) => vertices.SelectMany(vertex => NodesOf[vertex].ToArray());

    /// <summary>
    /// Partition refinement: each clique parts every set of nodes into those inside it and the rest. The sets are then
    /// numbered in the order of their first nodes.
    /// </summary>
    private static (int[] VertexOf, int Vertices) FindTwins(List<int[]> cliques, bool[] weakNodes)
    {
        int[] setOf = Array.ConvertAll(weakNodes, isWeak => isWeak ? 1 : 0);
        var isInLarge = new bool[setOf.Length];
        int large = cliques.Sum(clique => (double)clique.Length * clique.Length) > FewPairs ? LargeClique : 0;
        List<int> partInside = [0, 0];
        foreach (int[] clique in cliques.OrderBy(clique => clique.Length < large))
        {
            var (firstNew, isLarge) = (partInside.Count, clique.Length >= large);
            foreach (int node in clique)
            {
                if (isInLarge[node] && !isLarge)
                    continue;
                if (partInside[setOf[node]] < firstNew)
                {
                    partInside[setOf[node]] = partInside.Count;
                    partInside.Add(0);
                }
                (setOf[node], isInLarge[node]) = (partInside[setOf[node]], isLarge);
            }
        }

        Dictionary<int, int> numbers = [];
        foreach (ref int set in setOf.AsSpan())
            set = numbers.TryAdd(set, numbers.Count) ? numbers.Count - 1 : numbers[set];
        return (setOf, numbers.Count);
    }
}
