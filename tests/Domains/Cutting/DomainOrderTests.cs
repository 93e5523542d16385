using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Posting;

namespace ParallelLp.Tests.Cutting;

public class DomainOrderTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(16)]
    public void A_few_uneven_domains_for_each_rank_make_even_runs(int ranks)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            long[] weights = [.. Enumerable.Range(0, 64 + seed).Select(_ => random.NextInt64(500, 1500))];

            int[] order = DomainOrder.Balanced(weights);

            Assert.Equal(Enumerable.Range(0, weights.Length), order.Order());
            long[] ordered = Array.ConvertAll(order, domain => weights[domain]);
            int[] first = Dealing.ByWeight(ordered, ranks).First;
            long heaviest = Enumerable.Range(0, ranks).Max(rank => ordered[first[rank]..first[rank + 1]].Sum());
            Assert.InRange(heaviest, 0, 1.1 * weights.Sum() / ranks);
        }
    }

    [Fact]
    public void Equal_domains_keep_their_order() =>
        Assert.Equal(Enumerable.Range(0, 37), DomainOrder.Balanced([.. Enumerable.Repeat(5L, 37)]));
}
