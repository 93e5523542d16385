using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Spread;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Tests.Spread;

public class TopOrderingTests
{
    [Fact]
    public void The_order_has_the_factor_of_the_whole_graph()
    {
        for (int nodes = 1; nodes < 200; nodes += 7)
        {
            var system = TestSystem.Random(seed: nodes, nodes, negativeShare: 0.3, longestColumn: 2 + nodes % 30);
            var cover = new CliqueCover(system.Form, SparseMatrix.Zero(nodes, 0));

            var found = Order(cover, links: nodes * 2 / 3);

            Assert.Equal(Enumerable.Range(0, nodes), found.Order.Order());
            var expected = EliminationTree.Analyse(system.Graph(), found.Order, found.Name);
            Assert.Equal(expected.Order, found.Order);
            Assert.Equal(expected.Parent, found.Parent);
            Assert.Equal(expected.ColumnCount, found.ColumnCount);
        }
    }

    [Fact]
    public void Weak_nodes_are_delayed_as_in_the_whole_graph()
    {
        for (int nodes = 1; nodes < 200; nodes += 7)
        {
            var system = TestSystem.Random(seed: nodes, nodes, negativeShare: 0.3, longestColumn: 2 + nodes % 9);
            int[] order = [.. Enumerable.Range(0, nodes).OrderBy(node => node * 37 % 11)];
            bool[] weak = [.. Enumerable.Range(0, nodes).Select(node => node % 3 > 0)];

            int[] delayed = new CliqueCover(system.Form, SparseMatrix.Zero(nodes, 0)).DelayWeak(order, weak);

            Assert.Equal(WeakVertices.Delay(system.Graph(), order, weak), delayed);
        }
    }

    [Fact]
    public void Eliminated_nodes_merge_the_cliques_that_they_connect()
    {
        var cover = Cover(nodes: 8, [[0, 5], [1, 6], [5, 6], [2, 7], [3, 7], [3, 4]]);

        var remaining = cover.Remaining(kept: 5).Select(clique => string.Join(' ', clique.Order()));

        Assert.Equal(["0 1", "2 3", "3 4"], remaining.Order());
    }

    [Fact]
    public void The_borders_of_a_chain_are_one_vertex_each_and_get_a_low_tree()
    {
        const int Borders = 127, Width = 60, Links = Borders * Width;
        var domains = Enumerable.Range(-1, Borders + 1).Select(
            border => Enumerable.Range(border * Width, 2 * Width).Where(link => link is >= 0 and < Links).ToArray());
        var cover = Cover(Links, [.. domains, [0, 1], [2, Width]]);

        var found = Order(cover, Links);

        var graph = TopGraph.Of(cover.Remaining(Links), new bool[Links], long.MaxValue)!;
        Assert.Equal(Borders, graph.Compressed.Interior);
        var depth = new int[Links];
        for (int column = Links - 1; column >= 0; column--)
            depth[column] = found.Parent[column] < 0 ? 1 : depth[found.Parent[column]] + 1;
        Assert.InRange(depth.Max(), 7 * Width, 10 * Width);
    }

    [Fact]
    public void A_top_without_links_is_ordered() =>
        Assert.Equal([3, 2, 1], Order(Cover(nodes: 3, [[0, 1, 2]]), links: 0).ColumnCount);

    [Fact]
    public void A_top_with_too_many_arcs_is_declined() =>
        Assert.Null(Order(Cover(nodes: 4, [[0, 1], [1, 2], [2, 3]]), links: 4, mostArcs: 5));

    private static CliqueCover Cover(int nodes, int[][] roots)
    {
        int[] start = [.. Enumerable.Range(0, roots.Length + 1).Select(k => roots[..k].Sum(rows => rows.Length))];
        var empty = new MatrixForm(SparseMatrix.Zero(nodes, 0), SparseMatrix.Zero(nodes, nodes), new sbyte[nodes]);
        return new CliqueCover(empty, new SparseMatrix(nodes, start, [.. roots.SelectMany(rows => rows)], []));
    }

    private static Elimination Order(CliqueCover cover, int links, long mostArcs = long.MaxValue) =>
        new TopOrdering(cover, links, new bool[cover.Nodes], mostArcs)
            .Fastest(workBelow: 1e8, Communicator.Alone(), ThreadTeam.Serial)!;
}
