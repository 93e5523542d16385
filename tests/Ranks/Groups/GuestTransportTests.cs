using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests.Groups;

public class GuestTransportTests
{
    [Fact]
    public void The_fault_of_a_worker_brings_every_rank_back() => AssertAllHear("rank 2: ", group =>
    {
        const int NeverLoaded = 99;
        group.Send(2, new Command(CommandKind.Call, NeverLoaded));
        Assert.Throws<SolverException>(group.Reports);
    });

    [Fact]
    public void So_does_one_of_rank_0_in_the_middle_of_an_exchange() =>
        AssertAllHear("rank 0 failed", group => group.Link!.IsBroken = true);

    private static void AssertAllHear(string cause, Action<ProcessGroup> fail) => MemoryTransport.Run(4, inner =>
    {
        using var transport = new GuestTransport(inner);
        var group = new ProcessGroup(transport);
        if (group.Rank > 0)
        {
            Assert.NotEqual(0, group.Serve(new RankServices()));
        }
        else
        {
            fail(group);
            group.Stop((int)FaultKind.Memory);
        }
        Assert.StartsWith(cause, transport.Fault?.Message);
    });
}
