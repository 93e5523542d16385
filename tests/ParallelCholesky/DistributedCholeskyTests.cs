using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests;

public class DistributedCholeskyTests
{
    private const double Tolerance = 1e-11;

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    public void Solves_random_systems_of_every_small_order(double negativeShare)
    {
        for (int order = 0; order < 150; order++)
        {
            var system = TestSystem.Random(seed: order, order, negativeShare, longestColumn: 2 + order % 13);
            Assert.InRange(system.Residual(system.Solve(system.Analyse())), 0, Tolerance);
            Assert.InRange(system.Residual(system.Solve(system.Analyse(FineGrain.Value))), 0, Tolerance);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 1)]
    [InlineData(4, 1)]
    [InlineData(4, 2)]
    [InlineData(5, 1)]
    [InlineData(6, 1)]
    [InlineData(7, 1)]
    [InlineData(8, 1)]
    [InlineData(9, 1)]
    [InlineData(17, 1)]
    public void Gives_the_same_bits_on_any_ranks_and_threads(int ranks, int threads)
    {
        foreach (int order in new[] { 0, 1, 3, 40, 130, 300 })
        {
            var system = TestSystem.Random(seed: 100 * ranks + order, order, negativeShare: order % 3 * 0.3);
            RequireSameBits(system, system.Analyse(FineGrain.Value), ranks, threads);
        }
        var cube = TestSystem.Cube(7);
        RequireSameBits(cube, cube.Analyse(FineGrain.Value, OrderingMethod.NestedDissection), ranks, threads);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    [InlineData(4, 1)]
    public void Gives_the_same_bits_with_tiles_of_full_size(int ranks, int threads)
    {
        var system = TestSystem.Random(seed: 3, order: 4000, negativeShare: 0.2);
        var symbolic = system.Analyse();
        Assert.True(symbolic.Top.Levels > 4);
        RequireSameBits(system, symbolic, ranks, threads);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(4, 1)]
    [InlineData(7, 1)]
    [InlineData(16, 1)]
    public void Sums_the_updates_of_scenarios_in_one_tree_on_any_ranks(int ranks, int threads)
    {
        const int Links = 70, Own = 20, Scenarios = 45;
        var one = TestSystem.Definite(Links + Own, [[.. Enumerable.Range(0, Links + Own)]]);
        var system = TestSystem.Scenarios(one, Scenarios, Links);
        var symbolic = system.Analyse(FineGrain.Value with { LargestSubtreeFront = Links + Own, TaskCost = 1 });
        var map = new RankMap(symbolic, ranks);
        var sources = new TopSources(map, new SortedForm(symbolic, ThreadTeam.Serial));

        int summed = Enumerable.Range(0, sources.Roots.Length).Count(sources.FanIn.IsSummed);

        Assert.InRange(summed, 8, Scenarios - 1);
        Assert.Equal(ranks, map.ActiveRanks);
        Assert.True(ranks > summed / 2 || sources.FanIn.EarlySums(0).Length > 0);
        Assert.InRange(system.Residual(system.Solve(symbolic)), 0, Tolerance);
        RequireSameBits(system, symbolic, ranks, threads);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Sums_the_updates_of_very_many_children_before_they_are_sent(int ranks)
    {
        const int Hubs = 30, Leaves = 3000;
        var random = new Random(1);
        var columns = Enumerable.Range(0, 3 * Leaves)
            .Select(k => Enumerable.Range(0, Hubs).Where(_ => random.Next(5) == 0).Append(Hubs + k % Leaves).ToArray());
        var system = TestSystem.Definite(Hubs + Leaves, [.. columns]);
        var symbolic = system.Analyse();
        Assert.Contains(symbolic.Subtrees.Fronts, front => front.Pivots == 0);
        RequireSameBits(system, symbolic, ranks, 2);
    }

    [Fact]
    public void Holds_two_factors_at_once_and_refactors_each() => TestSystem.OnRanks(4, group =>
    {
        var (one, other) = (TestSystem.Random(1, 200), TestSystem.Random(2, 150, negativeShare: 0.5));
        using var first = Load(one, group);
        using var second = Load(other, group);
        for (int round = 0; round < 3; round++)
        {
            one = one with { Weights = [.. one.Weights.Select(weight => 3 * weight)] };
            one.Factor(first);
            other.Factor(second);
            Assert.InRange(one.Residual(one.Solve(first)), 0, Tolerance);
            Assert.InRange(other.Residual(other.Solve(second)), 0, Tolerance);
        }
    });

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(4, true)]
    public void Drops_one_pivot_for_each_dependent_row(int ranks, bool fine)
    {
        const int Order = 90, Rank = 70;
        var dense = TestSystem.Definite(Order, [.. Enumerable.Repeat(Enumerable.Range(0, Order).ToArray(), Rank)]);
        var system = dense with { Diagonal = new double[Order] };
        system = system with { RightSide = system.Multiply(dense.RightSide) };
        TestSystem.OnRanks(ranks, group =>
        {
            var symbolic = system.Analyse(fine ? FineGrain.Value : null);
            using var cholesky = new DistributedCholesky(symbolic, group, ThreadTeam.Serial, 1, null);
            var rule = new PivotRule(PivotRepair.Drop, 1e-9);
            Assert.Equal(Order - Rank, cholesky.Factor(system.Diagonal, system.Weights, rule, default));
            var solution = system.Solve(cholesky);
            Assert.Equal(Order - Rank, solution.Count(entry => entry == 0));
            Assert.InRange(system.Residual(solution), 0, 1e-8);
        });
    }

    [Fact]
    public void Raises_a_pivot_that_is_zero_or_of_the_wrong_sign()
    {
        var system = TestSystem.Definite(3, []) with { Diagonal = [0, -4, 2], RightSide = [1, 1, 1] };
        using var cholesky = Load(system, ProcessGroup.Alone());
        var rule = new PivotRule(PivotRepair.Raise, 1e-12, Floor: 0.25);
        Assert.Equal(2, cholesky.Factor(system.Diagonal, [], rule, default));
        Assert.Equal([4, 0.25, 0.5], system.Solve(cholesky).Select(entry => Math.Round(entry, 12)));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Recovers_from_weights_that_are_not_finite(double weight) => TestSystem.OnRanks(4, group =>
    {
        var system = TestSystem.Random(5, 200);
        using var cholesky = Load(system, group);
        system.Factor(cholesky);
        var before = system.Solve(cholesky);
        Assert.NotEqual(0, (system with { Weights = [.. system.Weights.Select(_ => weight)] }).Factor(cholesky));
        system.Solve(cholesky);
        system.Factor(cholesky);
        Assert.Equal(before, system.Solve(cholesky));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Can_be_cancelled_at_any_moment_and_used_again(int ranks) => TestSystem.OnRanks(ranks, group =>
    {
        var system = TestSystem.Random(6, 500);
        using var cholesky = Load(system, group);
        for (int delay = 0; delay < 5; delay++)
        {
            using var cancellation = new CancellationTokenSource(delay);
            Assert.Throws<OperationCanceledException>(void () =>
            {
                while (true)
                    cholesky.Factor(system.Diagonal, system.Weights, TestSystem.Rule, cancellation.Token);
            });
        }
        system.Factor(cholesky);
        Assert.InRange(system.Residual(system.Solve(cholesky)), 0, Tolerance);
    });

    [Fact]
    public void Allocates_nothing_in_an_iteration()
    {
        var system = TestSystem.Random(7, 300, negativeShare: 0.3);
        using var cholesky = Load(system, ProcessGroup.Alone());
        var vector = new double[300];
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            system.Factor(cholesky);
            cholesky.Solve(vector);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    private static DistributedCholesky Load(TestSystem system, ProcessGroup group) =>
        new(system.Analyse(FineGrain.Value), group, ThreadTeam.Serial, 1, null);

    private static void RequireSameBits(TestSystem system, SymbolicFactor symbolic, int ranks, int threads)
    {
        var alone = system.Solve(symbolic);
        Assert.InRange(system.Residual(alone), 0, Tolerance);
        Assert.Equal(
            alone.Select(BitConverter.DoubleToInt64Bits),
            system.Solve(symbolic, ranks, threads).Select(BitConverter.DoubleToInt64Bits));
    }
}
