using CsCheck;
using ParallelLp.Core.Models;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

/// <summary>In exact arithmetic, the basis is optimal just inside each range, and is not just outside it.</summary>
public class RangingTests
{
    /// <summary>
    /// The planted numbers are small binary fractions, so a step of this size leaves a plain violation.
    /// </summary>
    private const double Step = 1.0 / 4096, Far = 1 << 20;

    private static readonly SolverOptions WithRanges = Solves.Serial with { Ranging = true };

    [Fact]
    public void A_cost_keeps_the_basis_optimal_within_its_range_and_no_further() => EachPlanted((program, result) =>
    {
        double sense = result.Model.Sense == ObjectiveSense.Minimize ? 1 : -1;
        for (int j = 0; j < program.Columns; j++)
        {
            AssertRange(
                result.Model.Cost[j], result.Ranging!.CostLower.Span[j], result.Ranging.CostUpper.Span[j],
                cost => IsOptimal(program with { Cost = With(program.Cost, j, sense * cost) }, result.Basis!));
        }
    });

    [Fact]
    public void A_side_keeps_the_basis_optimal_within_its_range_and_no_further() => EachPlanted((program, result) =>
    {
        for (int i = 0; i < program.Rows; i++)
        {
            double lower = program.RowLower[i], upper = program.RowUpper[i], activity = result.Activities.Span[i];
            if (double.IsInfinity(lower) && double.IsInfinity(upper))
                continue;
            bool isUpper = upper - activity <= activity - lower;
            LinearProgram Moved(double side) => program with
            {
                RowLower = lower == upper || !isUpper ? With(program.RowLower, i, side) : program.RowLower,
                RowUpper = lower == upper || isUpper ? With(program.RowUpper, i, side) : program.RowUpper,
            };
            AssertRange(
                isUpper ? upper : lower, result.Ranging!.SideLower.Span[i], result.Ranging.SideUpper.Span[i],
                side => IsOptimal(Moved(side), result.Basis!));
        }
    });

    [Fact]
    public void Ranges_come_only_on_request_and_only_with_a_basis()
    {
        var program = PlantedLp.Optimal(1, 20, 30).Program;

        Assert.Null(Solves.Of(program).Ranging);
        Assert.Null(Solves.Of(program, Solves.Interior with { Ranging = true }).Ranging);
        Assert.Null(Solves.Of(PlantedLp.Infeasible(1, 5, 8), WithRanges).Ranging);
    }

    [Fact]
    public void Asking_for_ranges_lifts_the_budget_of_crossover()
    {
        var program = PlantedLp.Optimal(1, 20, 30).Program;
        var staysInterior = Solves.Serial with { Method = Method.Lipsol };

        Assert.Null(Solves.Of(program, staysInterior).Basis);
        Assert.NotNull(Solves.Of(program, staysInterior with { Ranging = true }).Ranging);
    }

    private static void EachPlanted(Action<LinearProgram, SolveResult> check) =>
        Gen.Select(Gen.Int, Gen.Int[2, 7], Gen.Int[3, 9], Gen.Bool).Holds(40, drawn =>
        {
            var (seed, rows, columns, maximises) = drawn;
            var program = PlantedLp.Optimal(seed, rows, columns).Program;
            var model = maximises
                ? PlantedLp.AsModel(program with { Cost = [.. program.Cost.Select(cost => -cost)] })
                    .WithSense(ObjectiveSense.Maximize)
                : PlantedLp.AsModel(program);
            check(program, Solver.Solve(model, WithRanges));
        });

    private static void AssertRange(double datum, double least, double most, Func<double, bool> isOptimalAt)
    {
        Assert.InRange(datum, least, most);
        foreach (var (end, outward) in new[] { (least, -1), (most, 1) })
        {
            double inside = double.IsFinite(end) ? end - outward * Step : datum + outward * Far;
            Assert.True(most - least < Step || isOptimalAt(inside), $"not optimal at {inside} in [{least}, {most}]");
            Assert.False(double.IsFinite(end) && isOptimalAt(end + outward * Step), $"optimal beyond {end}");
        }
    }

    private static bool IsOptimal(LinearProgram program, Basis basis) =>
        program.RowLower.Zip(program.RowUpper).All(sides => sides.First <= sides.Second)
        && ExactVertex.Of(program, basis).IsOptimal;

    private static double[] With(double[] numbers, int index, double number) =>
        [.. numbers[..index], number, .. numbers[(index + 1)..]];
}
