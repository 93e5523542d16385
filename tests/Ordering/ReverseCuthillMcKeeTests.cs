using ParallelLp.Ordering;

namespace ParallelLp.Tests.Ordering;

public class ReverseCuthillMcKeeTests
{
    [Fact]
    public void A_shuffled_path_is_walked_from_one_end()
    {
        var path = TestGraphs.Shuffled(TestGraphs.Grid(500, 1));

        var order = ReverseCuthillMcKee.Order(path, CancellationToken.None);

        Assert.Equal(2 * 500 - 1, FillMeasures.Envelope(path, order));
        Assert.Equal(2, FillMeasures.DenseWindow(EliminationTree.Analyse(path, order, "rcm")));
    }

    [Fact]
    public void A_shuffled_strip_gets_an_envelope_about_as_narrow_as_the_strip()
    {
        var strip = TestGraphs.Shuffled(TestGraphs.Grid(200, 8));

        long envelope = FillMeasures.Envelope(strip, ReverseCuthillMcKee.Order(strip, CancellationToken.None));

        Assert.InRange(envelope, 8 * strip.Vertices, 10 * strip.Vertices);
    }

    [Fact]
    public void The_reversal_puts_the_centre_of_a_star_at_the_end()
    {
        var star = TestGraphs.Arrow(50, hubs: 1);

        Assert.Equal(2 * 50 - 1, FillMeasures.Envelope(star, ReverseCuthillMcKee.Order(star, CancellationToken.None)));
    }

    [Fact]
    public void The_factor_stays_within_the_envelope() => TestGraphs.UpTo(150).Holds(100, graph =>
    {
        var order = ReverseCuthillMcKee.Order(graph, CancellationToken.None);

        Assert.InRange(EliminationTree.Analyse(graph, order, "rcm").Nonzeros, 0, FillMeasures.Envelope(graph, order));
    });
}
