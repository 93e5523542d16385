using CsCheck;
using ParallelLp.Core.Models;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

/// <summary>Models at the edge of what double precision can decide.</summary>
public class HardModelTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    [Theory]
    [InlineData(NewtonSystem.Normal)]
    [InlineData(NewtonSystem.Augmented)]
    public void A_row_that_holds_the_objective_just_above_its_optimum_costs_no_digits(NewtonSystem system) =>
        Seeds.Holds(40, seed =>
        {
            var (program, _, objective) = PlantedLp.Optimal(seed, 60, 90);
            double limit = objective - program.Constant + 1e-7 * (1 + Math.Abs(objective));
            program = Disguise.Of(WithRow(program, program.Cost, limit), seed, 2);
            Solves.Of(program, Solves.Serial with { System = system }).AssertOptimal(objective);
        });

    [Fact]
    public void A_conflict_is_proved_inside_a_box_so_wide_that_rounding_spans_it() => Seeds.Holds(40, seed =>
    {
        const int Columns = 5;
        var random = new Random(seed);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-9, 10))];
        double[][] rows = [.. Enumerable.Range(0, Columns + 1).Select(_ => Draw(Columns))];
        double[] sides = [.. rows.Select(_ => random.NextDouble() / 100)], far = [.. Enumerable.Repeat(1e15, Columns)];
        var program = Of(Draw(Columns), rows, sides, sides, Array.ConvertAll(far, bound => -bound), far);
        Solves.Of(program).AssertInfeasible();
    });

    [Fact]
    public void A_ray_that_gains_little_beside_huge_costs_is_found()
    {
        var program = Of(
            [140_000_031, -70_000_016],
            [[-6, 6], [9, -6], [8, 7], [0, 2], [-1, -9], [0, 0], [2, -1]],
            [-Inf, -Inf, -Inf, 20, -Inf, -Inf, -10],
            [Inf, Inf, Inf, Inf, -90, 6, Inf],
            [0, 3]);
        Solves.Of(program, Solves.Serial with { Presolve = false }).AssertUnbounded();
    }

    private static LinearProgram WithRow(LinearProgram program, double[] entries, double upper)
    {
        var byRows = program.Matrix.Transposed;
        var rows = Enumerable.Range(0, program.Rows)
            .Select(i => byRows.Indices(i).ToArray().Zip(byRows.Values(i).ToArray()).ToDictionary());
        return program with
        {
            Matrix = FromRows([.. rows, entries.Index().ToDictionary()], program.Columns),
            RowLower = [.. program.RowLower, -Inf],
            RowUpper = [.. program.RowUpper, upper],
        };
    }
}
