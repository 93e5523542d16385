using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Tests.Messaging;

public class RankCommandTests
{
    private static readonly RankCommand Root = new(Arguments: 1, HostName: 1, Place: 1);
    private static readonly RankCommand Remote = Root with { HostName = 2, Place = 2 };

    [Fact]
    public void Folders_may_differ_between_hosts_but_not_within_one()
    {
        RankCommand.RequireOne([Root, Remote, Root, Remote]);

        Assert.Contains("ranks 1 and 2 have different working folders", Refusal(Remote, Remote with { Place = 3 }));
    }

    [Fact]
    public void Arguments_may_differ_nowhere() =>
        Assert.Contains("ranks 0 and 1 have different arguments", Refusal(Remote with { Arguments = 2 }));

    private static string Refusal(params RankCommand[] others) =>
        Assert.Throws<SolverException>(() => RankCommand.RequireOne([Root, .. others])).Message;
}
