using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Requests;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Ordering.Jobs;

public class JobPoolTests
{
    private static readonly Graph[] Costly = [TestGraphs.Grid(18, 18, 18), TestGraphs.Expander(4000, 6)];

    [Theory]
    [InlineData(4, 0)]
    [InlineData(1, 1)]
    [InlineData(1, 6)]
    [InlineData(3, 6)]
    public void The_order_does_not_depend_on_threads_or_ranks(int threads, int ranks)
    {
        using var team = new ThreadTeam(threads);
        foreach (var graph in Costly)
        {
            var alone = new OrderingRequest { Weak = [.. Enumerable.Range(0, graph.Vertices).Select(k => k % 9 == 0)] };
            var idle = new FakeRanks(ranks);

            var helped = Orderer.Order(graph, alone with { Team = team, Idle = idle });

            Assert.Equal(Orderer.Order(graph, alone).Best!.Order, helped.Best!.Order);
            Assert.False(idle.AnyBusy);

            // Only the first thread sends jobs to the ranks. Other threads may take every job before it gets a core.
            if (threads == 1)
                Assert.NotEqual(0, idle.Started);
        }
    }

    /// <summary>The greedy order's answer comes early, while the dissection goes on, or after that has ended.</summary>
    [Theory]
    [InlineData("thin", 1, "amf")]
    [InlineData("thick", 5000, "amf nd")]
    public void Dissecting_beside_a_long_greedy_order_changes_nothing(string kind, int polls, string tried)
    {
        var graph = kind == "thin" ? TestGraphs.Grid(3, 20_000) : TestGraphs.Grid(35, 35, 35);
        var idle = new FakeRanks(3) { PollsPerJob = 1, PollsOfLastRank = polls };

        var (alone, helped) = (Orderer.Order(graph, new()), Orderer.Order(graph, new() { Idle = idle }));

        Assert.StartsWith(tried, string.Join(' ', helped.Candidates.Select(candidate => candidate.Name)));
        Assert.Equal(alone.Candidates.Select(each => each.Flops), helped.Candidates.Select(each => each.Flops));
        Assert.Equal(alone.Best!.Order, helped.Best!.Order);
        Assert.InRange(idle.Started, 2, int.MaxValue);

        using var team = new ThreadTeam(2);
        var onThreads = Orderer.Order(graph, new() { Team = team });
        Assert.Equal(alone.Candidates.Select(each => each.Flops), onThreads.Candidates.Select(each => each.Flops));
        Assert.Equal(alone.Best.Order, onThreads.Best!.Order);
    }

    [Fact]
    public void A_greedy_order_that_proves_slow_gives_way_to_a_dissection()
    {
        var graph = TestGraphs.Expander(30_000, 6);

        var screened = Orderer.Screen(graph, new() { Idle = new FakeRanks(3) });

        Assert.Equal([("amf", true), ("nd", false)], screened.Candidates.Select(each => (each.Name, each.Abandoned)));
        Assert.Same(screened, Orderer.Improve(graph, new(), screened));
    }

    /// <summary>Such a scheduler runs one task at a time, as that of a user interface or of an actor does.</summary>
    [Fact(Timeout = 120_000)]
    public async Task No_step_waits_for_the_callers_scheduler()
    {
        using var team = new ThreadTeam(2);
        var request = new OrderingRequest { Method = OrderingMethod.NestedDissection };
        var exclusive = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

        var outcome = await exclusive.StartNew(() => Orderer.Order(Costly[0], request with { Team = team }));

        Assert.Equal(Orderer.Order(Costly[0], request).Best!.Order, outcome.Best!.Order);
    }

    [Fact]
    public void Cancelling_does_not_wait_for_the_ranks()
    {
        using var team = new ThreadTeam(2);
        using var cancellation = new CancellationTokenSource();
        var idle = new FakeRanks(2) { OnPoll = cancellation.Cancel, PollsPerJob = int.MaxValue };
        var request = new OrderingRequest
        {
            Method = OrderingMethod.NestedDissection,
            Team = team,
            Idle = idle,
            Token = cancellation.Token,
        };

        Assert.Throws<OperationCanceledException>(() => Orderer.Order(Costly[0], request));
    }

    [Fact]
    public void A_failure_of_the_ranks_reaches_the_caller()
    {
        using var team = new ThreadTeam(2);
        var idle = new FakeRanks(2) { OnPoll = () => throw new IOException("link down") };

        Assert.Throws<IOException>(() => Orderer.Order(Costly[0], new() { Team = team, Idle = idle }));
    }

    /// <summary>Ranks that answer after some polls, and insist on being called by one thread.</summary>
    private sealed class FakeRanks(int count) : IIdleRanks
    {
        private readonly int owner = Environment.CurrentManagedThreadId;
        private readonly int[]?[] jobs = new int[count][];
        private readonly JobServer[] servers = [.. Enumerable.Range(0, count).Select(_ => new JobServer())];
        private readonly int[] polls = new int[count];

        public int Count => count;

        public int Started { get; private set; }

        public bool AnyBusy => jobs.Any(job => job is not null);

        public int PollsPerJob { get; init; } = 3;

        public int? PollsOfLastRank { get; init; }

        public Action? OnPoll { get; init; }

        public void Start(int rank, ReadOnlySpan<int> job)
        {
            Assert.Equal(owner, Environment.CurrentManagedThreadId);
            Assert.Null(jobs[rank]);
            (jobs[rank], polls[rank]) = (job.ToArray(), 0);
            Started++;
        }

        public int[]? TryFinish(int rank)
        {
            Assert.Equal(owner, Environment.CurrentManagedThreadId);
            OnPoll?.Invoke();
            if (++polls[rank] < ((rank == count - 1 ? PollsOfLastRank : null) ?? PollsPerJob))
                return null;
            var answer = servers[rank].Answer(jobs[rank]!, CancellationToken.None);
            jobs[rank] = null;
            return answer;
        }
    }
}
