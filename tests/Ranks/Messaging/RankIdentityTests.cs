using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Tests.Messaging;

public class RankIdentityTests
{
    private static readonly RankIdentity Unbound = new(Build: 1, HostName: 1, Affinity: 1, BoundCores: 16, Cores: 16);

    [Fact]
    public void Unbound_ranks_divide_their_own_host() => Assert.Equal(
        new HostShare(3, 5), Unbound.ShareAmong([Unbound, Unbound, Unbound, Unbound with { HostName = 2 }]));

    [Fact]
    public void Ranks_bound_to_a_socket_divide_the_socket()
    {
        var first = Unbound with { BoundCores = 8, Cores = 8 };
        var second = first with { Affinity = 2 };

        Assert.Equal(new HostShare(3, 4), first.ShareAmong([first, second, first]));
        Assert.Equal(new HostShare(3, 8), second.ShareAmong([first, second, first]));
    }

    [Fact]
    public void A_quota_is_divided_by_all_ranks_of_the_host()
    {
        var limited = Unbound with { Cores = 4 };

        Assert.Equal(2, limited.ShareAmong([limited, limited with { Affinity = 2 }]).Cores);
    }

    [Fact]
    public void More_ranks_than_cores_get_one_each_and_take_turns() => Assert.Equal(
        new HostShare(40, 1, RanksPerCore: 2), Unbound.ShareAmong([.. Enumerable.Repeat(Unbound, 40)]));

    [Fact]
    public void Ranks_that_are_each_bound_to_a_core_do_not_take_turns()
    {
        var bound = Unbound with { BoundCores = 1, Cores = 1 };
        RankIdentity[] ranks = [.. Enumerable.Range(1, 40).Select(core => bound with { Affinity = (ulong)core })];

        Assert.Equal(new HostShare(40, 1, RanksPerCore: 1), ranks[0].ShareAmong(ranks));
    }

    [Fact]
    public void A_rank_with_other_code_is_named()
    {
        Guid[] modules = [Guid.NewGuid(), Guid.NewGuid()];
        var usual = RankIdentity.OfThisProcess(modules);
        var odd = RankIdentity.OfThisProcess([modules[0], Guid.NewGuid()]);

        RankIdentity.RequireOneBuild([usual, RankIdentity.OfThisProcess(modules)]);
        var fault = Assert.Throws<SolverException>(() => RankIdentity.RequireOneBuild([usual, usual, odd]));
        Assert.Equal(FaultKind.Mpi, fault.Kind);
        Assert.Contains("ranks 0 and 2", fault.Message);
    }
}
