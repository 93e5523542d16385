using ParallelLp.Domains.Posting;

namespace ParallelLp.Tests.Posting;

public class DealingTests
{
    [Theory]
    [InlineData(new long[] { 5, 1, 1, 1, 1, 1 }, 2, new[] { 0, 1, 6 })]
    [InlineData(new long[] { 2, 2, 2, 2, 2 }, 3, new[] { 0, 1, 3, 5 })]
    [InlineData(new long[] { 3, 4 }, 4, new[] { 0, 0, 0, 1, 2 })]
    [InlineData(new long[] { 3, 4 }, 1, new[] { 0, 2 })]
    public void The_heaviest_run_is_as_light_as_it_can_be(long[] weights, int ranks, int[] first) =>
        Assert.Equal(first, Dealing.ByWeight(weights, ranks).First);
}
