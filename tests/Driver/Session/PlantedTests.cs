using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

public class PlantedTests
{
    private const int Seeds = 40;

    public static TheoryData<NewtonSystem, bool> Settings()
    {
        var settings = new TheoryData<NewtonSystem, bool>();
        foreach (var system in Enum.GetValues<NewtonSystem>())
        {
            settings.Add(system, true);
            settings.Add(system, false);
        }
        return settings;
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_planted_optimum_is_found(NewtonSystem system, bool presolve) => ForSeeds((seed, rows, columns) =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, rows, columns);
        Solves.Of(program, Solves.Serial with { System = system, Presolve = presolve }).AssertOptimal(objective);
    });

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_planted_conflict_is_proved(NewtonSystem system, bool presolve) => ForSeeds((seed, rows, columns) =>
        Solves.Of(
            PlantedLp.Infeasible(seed, rows, columns), Solves.Serial with { System = system, Presolve = presolve })
            .AssertInfeasible());

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_planted_ray_is_found(NewtonSystem system, bool presolve) => ForSeeds((seed, rows, columns) =>
        Solves.Of(PlantedLp.Unbounded(seed, rows, columns), Solves.Serial with { System = system, Presolve = presolve })
            .AssertUnbounded());

    [Theory]
    [InlineData(Method.Lipsol)]
    [InlineData(Method.Barrier)]
    public void Every_method_proves_every_status(Method method) => ForSeeds((seed, rows, columns) =>
    {
        var options = Solves.Serial with { Method = method };
        var (program, _, objective) = PlantedLp.Optimal(seed, rows, columns);
        Solves.Of(program, options).AssertOptimal(objective);
        Solves.Of(PlantedLp.Infeasible(seed, rows, columns), options).AssertInfeasible();
        Solves.Of(PlantedLp.Unbounded(seed, rows, columns), options).AssertUnbounded();
    });

    [Fact]
    public void The_units_of_rows_and_columns_do_not_matter() => ForSeeds((seed, rows, columns) =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, rows, columns);
        Solves.Of(Rescaled(program, new Random(seed))).AssertOptimal(objective);
    });

    [Fact]
    public void A_solve_without_scaling_finds_the_same_optimum() => ForSeeds((seed, rows, columns) =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, rows, columns);
        Solves.Of(program, Solves.Serial with { Scaling = false }).AssertOptimal(objective);
    });

    private static void ForSeeds(Action<int, int, int> check) =>
        Assert.All(Enumerable.Range(0, Seeds), seed => check(seed, 5 + seed * 7 % 50, 6 + seed * 11 % 70));

    private static LinearProgram Rescaled(LinearProgram program, Random random)
    {
        double[] Factors(int count) => [.. Enumerable.Range(0, count).Select(_ => Math.Pow(10, random.Next(-3, 4)))];
        double[] row = Factors(program.Rows), column = Factors(program.Columns);
        var matrix = program.Matrix;
        double[] values = [.. Enumerable.Range(0, matrix.Columns).SelectMany(j =>
            Enumerable.Range(matrix.Start[j], matrix.Count(j))
                .Select(k => matrix.Value[k] * row[matrix.Index[k]] * column[j]))];
        return new LinearProgram(
            new SparseMatrix(matrix.Rows, matrix.Start, matrix.Index, values),
            [.. program.Cost.Select((cost, j) => cost * column[j])],
            program.Constant,
            [.. program.Lower.Select((bound, j) => bound / column[j])],
            [.. program.Upper.Select((bound, j) => bound / column[j])],
            [.. program.RowLower.Select((bound, i) => bound * row[i])],
            [.. program.RowUpper.Select((bound, i) => bound * row[i])]);
    }
}
