using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.ParallelCholesky.Twins;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Twins;

public class TwinTests
{
    private const double Tolerance = 1e-11;

    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(0.0, 5)]
    [InlineData(0.4, 5)]
    public void Solves_any_number_of_scenarios(double negativeShare, int links)
    {
        for (int scenarios = 1; scenarios < 40; scenarios++)
        {
            var one = TestSystem.Random(seed: scenarios, order: 8 + scenarios, negativeShare);
            var system = TestSystem.Scenarios(one, scenarios, links);
            Assert.InRange(system.Residual(system.Solve(system.Analyse())), 0, Tolerance);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(3, 1)]
    [InlineData(4, 2)]
    public void Gives_the_same_bits_on_any_ranks_and_threads(int ranks, int threads)
    {
        var system = TestSystem.Scenarios(TestSystem.Random(1, 30, negativeShare: 0.3), copies: 203, links: 6);
        var symbolic = system.Analyse(FineGrain.Value with { TaskCost = 50_000 });
        var alone = system.Solve(symbolic);
        Assert.InRange(system.Residual(alone), 0, Tolerance);
        Assert.Equal(alone, system.Solve(symbolic, ranks, threads));
    }

    [Fact]
    public void A_pivot_is_repaired_and_counted_in_its_own_lane_only()
    {
        var system = TestSystem.Definite(7, []) with { Diagonal = [4, 0, 4, 4, 4, 4, -1], RightSide = [.. Ones(7)] };
        using var cholesky =
            new DistributedCholesky(system.Analyse(), ProcessGroup.Alone(), ThreadTeam.Serial, 1, null);
        Assert.Equal(2, cholesky.Factor(system.Diagonal, [], new PivotRule(PivotRepair.Drop, 1e-12), default));
        Assert.Equal([0.25, 0, 0.25, 0.25, 0.25, 0.25, 0], system.Solve(cholesky));
    }

    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(3, 1, 0)]
    [InlineData(6, 1, 2)]
    [InlineData(11, 3, 0)]
    public void Twins_fill_groups_and_the_rest_stay_fronts(int copies, int groups, int fronts)
    {
        using var arena = new Arena();
        var plan = new SubtreePlan(DiagonalFronts(copies, order: 3), arena);
        Assert.Equal((groups, fronts), (plan.Starts[^1].Group, plan.Trapezoids.Length));

        // A front stores its whole triangle, and a twin only its three nonzeros.
        Assert.Equal(groups * TwinGroup.Lanes * 3 + fronts * 6, plan.Starts[0].EndEntry);
    }

    private static IEnumerable<double> Ones(int count) => Enumerable.Repeat(1.0, count);

    /// <summary>One bundle of separate fronts, in which nothing lies off the diagonal.</summary>
    private static SubtreePart DiagonalFronts(int count, ushort order) => new(
        [default, new Bundle(count, count * order, count * order, 0, 0, 0, 0, 0)],
        [.. Enumerable.Repeat(new FrontShape(order, order, IsRoot: true, 0, 0, 0), count)],
        [.. Enumerable.Range(0, count * order)], new ushort[count * order], [.. Ones(count * order)],
        [], [], [], [], []);
}
