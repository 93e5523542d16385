using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.InteriorPoint;

/// <summary>The homogeneous method alone, with no presolve and no run before it.</summary>
public class HomogeneousTests
{
    private static readonly int[] Seeds = [.. Enumerable.Range(0, 25)];

    public static TheoryData<NewtonSystem> Systems =>
        [NewtonSystem.Normal, NewtonSystem.Transposed, NewtonSystem.Augmented];

    [Theory]
    [MemberData(nameof(Systems))]
    public void It_finds_an_optimum(NewtonSystem system) => Assert.All(Seeds, seed =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, 40, 60);
        program = Disguise.Of(program, seed, 1);
        var best = Homogeneous(program, system).On(1).Best!;
        Assert.Equal(objective, Optimality.Objective(program, best.Value), 1e-6 * (1 + Math.Abs(objective)));
    });

    [Theory]
    [MemberData(nameof(Systems))]
    public void It_finds_a_Farkas_certificate(NewtonSystem system) => Assert.All(Seeds, seed =>
    {
        var program = Disguise.Of(PlantedLp.Infeasible(seed, 40, 60), seed, 1);
        var certificate = RayFinder.Certificate(program, Homogeneous(program, system).On(1).Grown!.Dual);
        Assert.True(Rays.ProvesInfeasible(program, certificate));
    });

    [Theory]
    [MemberData(nameof(Systems))]
    public void It_finds_an_improving_direction(NewtonSystem system) => Assert.All(Seeds, seed =>
    {
        var program = Disguise.Of(PlantedLp.Unbounded(seed, 40, 60), seed, 1);
        var direction = RayFinder.Direction(program, Homogeneous(program, system).On(1).Grown!.Value);
        Assert.True(Rays.ProvesUnbounded(program, direction));
    });

    [Fact]
    public void Huge_bounds_cost_it_no_digits() => Assert.All(Seeds, seed =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, 40, 60);
        program = program with { Upper = Array.ConvertAll(program.Upper, bound => Math.Min(bound, 1e12)) };
        var best = Homogeneous(program).On(1).Best!;
        Assert.Equal(objective, Optimality.Objective(program, best.Value), 1e-6 * (1 + Math.Abs(objective)));
    });

    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 2)]
    public void Its_iterates_have_the_same_bits_on_any_ranks_and_after_a_resume(int ranks, int threads)
    {
        LinearProgram[] programs =
        [
            PlantedLp.Optimal(1, 300, 400).Program, PlantedLp.Infeasible(2, 300, 400), PlantedLp.Unbounded(3, 300, 400),
        ];
        foreach (var program in programs)
        {
            var alone = Homogeneous(program).On(1);
            var options = Solves.Serial with { Threads = threads };
            var spread = new Run(program, options) { Kind = InteriorRun.Homogeneous }.On(ranks);
            var resumed = new Run(program, options) { Kind = InteriorRun.Homogeneous, ResumeFrom = alone.Saved[3] };

            Assert.Equal(ranks, spread.Statistics.Loads!.Count(load => load.FactorBytes > 0));
            Assert.Equal(alone.Path, spread.Path);
            Assert.Equal(alone.Path[3..], resumed.On(ranks).Path);
        }
    }

    private static Run Homogeneous(LinearProgram program, NewtonSystem system = NewtonSystem.Auto) =>
        new(program, Solves.Serial with { System = system }) { Kind = InteriorRun.Homogeneous };
}
