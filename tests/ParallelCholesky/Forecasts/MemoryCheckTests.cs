using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Forecasts;

public class MemoryCheckTests
{
    private static readonly RankReport[] TwoHosts =
        [.. new ulong[] { 7, 7, 9, 9 }.Select(host => new RankReport(0, 0, 100, host))];

    [Fact]
    public void A_rank_may_use_what_the_others_on_its_host_leave() =>
        Assert.Equal([140, 100, 190, 180], MemoryCheck.HostLimits(TwoHosts, [130, 60, 20, 10]));

    [Fact]
    public void Ranks_that_overfill_their_host_together_get_even_shares() =>
        Assert.Equal([100, 100], MemoryCheck.HostLimits(TwoHosts, [130, 110, 20, 10])[..2]);
}
