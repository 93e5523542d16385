using ParallelLp.Core.Models;
using ParallelLp.Domains.Split;

namespace ParallelLp.Tests.Split;

public class GatheringTests
{
    [Theory]
    [InlineData("stochastic", 1)]
    [InlineData("stochastic", 3)]
    [InlineData("multicommodity", 5)]
    public void A_split_program_and_its_points_gather_to_what_they_were(string family, int ranks)
    {
        var whole = Programs.Generated(family, 12);
        var cut = SerialCut.Of(whole.Matrix, longest: 9, nonzerosPerDomain: 100);
        var point = new Point(whole.Cost, whole.RowUpper);

        var (program, gathered) = OnRanks.Each(ranks, rank =>
        {
            var split = SerialCut.Spread(rank.Ranks, rank.IsRoot ? whole : null, rank.IsRoot ? cut : null);
            var gathering = new Gathering(rank.Ranks, split);
            return (gathering.GatherProgram(), gathering.Gather(gathering.Scatter(rank.IsRoot ? point : null)));
        });

        Assert.True(cut.Domains > 2);
        Programs.AssertEqual(whole, program);
        Assert.Equal(point.Value, gathered.Value);
        Assert.Equal(point.Dual, gathered.Dual);
    }
}
