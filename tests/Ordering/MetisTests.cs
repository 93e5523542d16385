using ParallelLp.Ordering;

namespace ParallelLp.Tests.Ordering;

public class MetisTests
{
    [Fact]
    public void Any_graph_gets_a_permutation() =>
        TestGraphs.UpTo(300).Holds(50, graph => Orders.AssertPermutation(graph.Vertices, Metis.Order(graph)));

    [Theory]
    [InlineData(100, 100, 1)]
    [InlineData(18, 18, 18)]
    public void Our_dissection_needs_no_more_flops_on_grids(int width, int height, int depth)
    {
        var grid = TestGraphs.Shuffled(TestGraphs.Grid(width, height, depth));

        double ours = Orderer.Order(grid, new() { Method = OrderingMethod.NestedDissection }).Best!.Flops;
        double theirs = Orderer.Order(grid, new() { Method = OrderingMethod.Metis }).Best!.Flops;

        Assert.InRange(ours / theirs, 0.4, 1.05);
    }

    [Fact]
    public void A_missing_library_is_named()
    {
        var fault = Assert.Throws<SolverException>(() => Metis.Order(TestGraphs.Grid(3, 3), "libmetis-absent.so"));

        Assert.Equal(FaultKind.Usage, fault.Kind);
        Assert.Contains("libmetis-absent.so", fault.Message, StringComparison.Ordinal);
    }
}
