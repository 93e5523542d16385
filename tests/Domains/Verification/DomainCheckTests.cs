using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Split;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Verification;

public class DomainCheckTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    public void A_point_is_judged_in_parts_as_it_is_judged_whole(double noise) =>
        Assert.All(Enumerable.Range(0, 100), seed =>
        {
            var (program, optimum, _) = PlantedLp.Optimal(seed, 4 + seed % 19, 4 + seed * 7 % 25);
            var random = new Random(seed);
            double[] Blur(double[] vector) => [.. vector.Select(entry => entry + noise * (random.NextDouble() - 0.5))];
            var point = new Point(Blur(optimum.Value), Blur(optimum.Dual));
            var whole = Checker.Judge(program, new Evidence.InteriorPoint(point), 1e-8);

            var inParts = OnRanks.Each(seed % 10 == 0 ? 3 : 1, rank =>
            {
                var split = RandomCut.Spread(rank, program, RandomCut.Of(program, seed));
                var parts = new DomainParts(rank, split);
                return Checker.Judge(parts, parts.PartsOf(new Gathering(rank.Ranks, split).Scatter(point)), 1e-8);
            });

            Assert.Equal(
                whole.Findings.Select(each => each.Condition), inParts.Findings.Select(each => each.Condition));
            Assert.All(whole.Findings.Zip(inParts.Findings), pair =>
                Assert.Equal(pair.First.Error, pair.Second.Error, 1e-12 * pair.First.Error + 1e-25));
            Assert.Equal(noise < 1e-6, inParts.Findings.All(finding => finding.Holds));
        });
}
