using ParallelLp.Core.Sparse;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Primitives;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// The graph of the top, as the cliques that cover it: the rows of the roots, the columns of B and the couplings. Its
/// arcs would grow as the squares of those, so they are never listed.
/// </summary>
/// <param name="form">What is formed in the top.</param>
/// <param name="roots">A column for each root, with the nodes that it updates.</param>
internal sealed class CliqueCover(MatrixForm form, SparseMatrix roots)
{
    private readonly int[][] cliques =
        [.. Columns(roots), .. Columns(form.Product), .. Enumerable.Range(0, form.Order).SelectMany(
            node => form.Couplings.Indices(node).ToArray(), int[] (node, other) => [node, other])];

    public int Nodes => form.Order;

    /// <summary>
    /// The cliques among the first so many nodes, once the others are eliminated. Each connected set of those merges
    /// all the cliques that it meets.
    /// </summary>
    public List<int[]> Remaining(int kept)
    {
        int[] leader = Permutation.Identity(Nodes);
        foreach (int[] clique in cliques)
        {
            int last = clique.Max();
            foreach (int node in clique)
            {
                if (node >= kept)
                    leader[Leader(node)] = Leader(last);
            }
        }
        List<int[]> remaining = [];
        foreach (var met in cliques.GroupBy(clique => Math.Max(Leader(clique.Max()), kept - 1)))
        {
            if (met.Key < kept)
                remaining.AddRange(met);
            else
                remaining.Add([.. met.SelectMany(clique => clique).Where(node => node < kept).Distinct()]);
        }
        return remaining;

        int Leader(int node) => DisjointSets.Root(leader, node);
    }

    /// <summary>
    /// A small graph that has the same factor under this order. It joins each clique's first node to the others, since
    /// eliminating that node fills in the rest. An arc may occur more than once.
    /// </summary>
    public Graph Skeleton(int[] order) => Stars(Permutation.Inverse(order));

    /// <summary>Moves each weak node that precedes all its strong neighbours to just after the first.</summary>
    public int[] DelayWeak(int[] order, bool[] weak)
    {
        int[] strongFirst = [.. Permutation.Inverse(order).Select((place, node) => weak[node] ? Nodes : place)];
        return WeakVertices.Delay(Stars(strongFirst), order, weak);
    }

    /// <summary>Joins the node of each clique that has the least position to the others.</summary>
    private Graph Stars(int[] position)
    {
        int arcs = 2 * cliques.Sum(clique => clique.Length - 1), next = 0;
        var (from, to) = (new int[arcs], new int[arcs]);
        foreach (int[] clique in cliques)
        {
            int first = clique[0];
            foreach (int node in clique)
                first = position[node] < position[first] ? node : first;
            foreach (int node in clique)
            {
                if (node == first)
                    continue;
                (from[next], to[next++]) = (first, node);
                (from[next], to[next++]) = (node, first);
            }
        }
        var byStart = new Buckets(from, Nodes);
        return new Graph(byStart.Start[..^1], byStart.Arrange<int>(to));
    }

    private static IEnumerable<int[]> Columns(SparseMatrix matrix) => Enumerable.Range(0, matrix.Columns)
        .Where(column => matrix.Count(column) > 1).Select(column => matrix.Indices(column).ToArray());
}
