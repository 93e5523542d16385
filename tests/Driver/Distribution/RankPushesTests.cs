using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Distribution;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Crossover;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Tests.InteriorPoint;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Distribution;

public class RankPushesTests
{
    private static readonly (LinearProgram Program, Point Optimum) Model = Assignments.Of(seed: 1);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    public void Other_ranks_take_pushes_and_change_no_bit_and_no_count(int ranks, int threads)
    {
        var alone = CrossOver(new WorkMeter()).Solution;

        Run.OnRanks(ranks, group =>
        {
            using var team = new ThreadTeam(threads);
            var helpers = new Watched(new RankPushes(group.Idle!, CancellationToken.None));

            var helped = CrossOver(new WorkMeter(), team, helpers).Solution;

            Assert.InRange(helpers.Reports.Sum(report => report!.Pivots), 1, alone.Meter.Pivots - 1);
            Assert.Equal((alone.Meter.Spent, alone.Meter.Pivots), (helped.Meter.Spent, helped.Meter.Pivots));
            Assert.Equal(alone.Status, helped.Status);
            Assert.Equal(alone.Value, helped.Value);
            Assert.Equal(alone.ReducedCost, helped.ReducedCost);
        });
    }

    [Fact]
    public void A_budget_ends_the_pushes_as_it_does_on_one_rank()
    {
        long needed = CrossOver(new WorkMeter()).Solution.Meter.Spent;

        Run.OnRanks(3, group =>
        {
            var helpers = new RankPushes(group.Idle!, CancellationToken.None);
            foreach (int tenths in Enumerable.Range(1, 11))
                Assert.Equal(Within(needed * tenths / 10, null), Within(needed * tenths / 10, helpers));
            Assert.Equal((false, 0), Within(needed / 2, helpers));
        });

        static (bool Ends, long Pivots) Within(long budget, IPushHelpers? helpers)
        {
            var meter = new WorkMeter { Budget = budget };
            var fault = Record.Exception(() => CrossOver(meter, helpers: helpers));
            Assert.True(fault is null or OverBudgetException);
            return (fault is null, meter.Pivots);
        }
    }

    [Fact]
    public void After_a_cancelled_crossover_the_ranks_serve_the_next() => Run.OnRanks(3, group =>
    {
        var cancelled = new RankPushes(group.Idle!, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => CrossOver(new WorkMeter(), helpers: cancelled));

        var next = CrossOver(new WorkMeter(), helpers: new RankPushes(group.Idle!, CancellationToken.None));

        Assert.Equal(CrossOver(new WorkMeter()).Solution.Status, next.Solution.Status);
    });

    private static SimplexSolver CrossOver(WorkMeter meter, ThreadTeam? team = null, IPushHelpers? helpers = null)
    {
        var solver = new SimplexSolver(Model.Program, Scales.Of(Model.Program), meter);
        solver.StartFrom(Model.Optimum, team, helpers);
        return solver;
    }

    private sealed class Watched(IPushHelpers helpers) : IPushHelpers
    {
        public List<PushReport?> Reports { get; } = [];

        public int Count => helpers.Count;

        public void Start(int helper, IEnumerable<PushProblem> problems, long budget) =>
            helpers.Start(helper, problems, budget);

        public PushReport? Finish(int helper)
        {
            Reports.Add(helpers.Finish(helper));
            return Reports[^1];
        }
    }
}
