using ParallelLp.Core.Threading;
using ParallelLp.Domains;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests;

/// <summary>Runs ranks as threads of this process.</summary>
internal static class OnRanks
{
    /// <summary>Every rank runs the body. Returns rank 0's result.</summary>
    public static T Each<T>(int ranks, Func<RankScope, T> body, int threads = 1)
    {
        var results = new T[ranks];
        MemoryTransport.Run(ranks, transport =>
        {
            using var team = new ThreadTeam(threads);
            using var rank = new RankScope(new Communicator(new Link(transport), transport.Rank, ranks), team, []);
            results[transport.Rank] = body(rank);
            Assert.Equal(0, ((MemoryTransport)transport).OpenTransfers);
        });
        return results[0];
    }

    /// <summary>Rank 0 runs the body, and the others serve it.</summary>
    public static T Led<T>(int ranks, Func<ProcessGroup, T> body)
    {
        var results = new T[1];
        MemoryTransport.Run(ranks, transport =>
        {
            using var group = new ProcessGroup(transport);
            if (group.Rank == 0)
                results[0] = body(group);
            else
                Assert.Equal(0, group.Serve(new RankServices { Collectives = DomainSteps.All }));
        });
        return results[0];
    }
}
