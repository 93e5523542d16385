using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Ordering;

public class ChainCutterTests
{
    [Fact]
    public void A_long_strip_gets_a_tree_by_default_and_keeps_its_chain_under_minimum_degree()
    {
        var strip = TestGraphs.FromCliques(40_000, Enumerable.Range(0, 39_988).Select(at => Enumerable.Range(at, 13)));

        var chain = Orderer.Order(strip, new() { Method = OrderingMethod.MinimumDegree }).Best!;
        var tree = Orderer.Order(strip, new()).Best!;

        Assert.Equal(("mmd", "amf-cut"), (chain.Name, tree.Name));
        Assert.InRange(Height(chain), 19_000, 40_000);
        Assert.InRange(Height(tree), 1, 1000);
        Assert.InRange(tree.Nonzeros, chain.Nonzeros, 2 * chain.Nonzeros);
    }

    [Fact]
    public void A_chain_stays_where_cutting_it_would_slow_a_laptop()
    {
        var band = TestGraphs.FromCliques(6000, Enumerable.Range(0, 59).Select(k => Enumerable.Range(100 * k, 200)));

        var outcome = Orderer.Order(band, new());

        Assert.EndsWith("-cut", outcome.Candidates[^1].Name);
        var finished = outcome.Candidates.Where(tried => !tried.Abandoned);
        Assert.Equal(finished.Min(tried => tried.Flops), outcome.Best!.Flops);
    }

    [Fact]
    public void Any_order_of_any_graph_stays_a_permutation() => TestGraphs.UpTo(900).Holds(40, graph =>
    {
        var elimination = EliminationTree.Analyse(graph, TestGraphs.RandomOrder(graph.Vertices, 1), "random");
        Orders.AssertPermutation(graph.Vertices, ChainCutter.Order(graph, elimination, work: 0));
    });

    private static int Height(Elimination elimination)
    {
        var depth = new int[elimination.Parent.Length];
        for (int column = depth.Length - 1; column >= 0; column--)
            depth[column] = elimination.Parent[column] < 0 ? 1 : depth[elimination.Parent[column]] + 1;
        return depth.Max();
    }
}
