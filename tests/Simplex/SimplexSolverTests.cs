using CsCheck;
using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests;

public class SimplexSolverTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    public static TheoryData<string> Families => [.. IllConditioned.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void Any_basis_leads_to_the_exact_answer(string family) => Seeds.Holds(25, seed =>
    {
        var (program, random) = (IllConditioned.Of(family, seed), new Random(seed));
        BasisStatus[] Statuses(int count) => [.. Enumerable.Range(0, count).Select(_ => (BasisStatus)random.Next(4))];
        var exact = RationalSimplex.Solve(program);
        AssertAgrees(program, exact, Solve(program, solver => solver.StartFromLogicals()));
        var nonsense = new Basis(Statuses(program.Columns), Statuses(program.Rows));
        AssertAgrees(program, exact, Solve(program, solver => solver.StartFrom(nonsense)));
    });

    [Fact]
    public void Planted_programs_end_at_a_basis_that_is_optimal_in_rationals() => Seeds.Holds(30, seed =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, 14, 20);
        var vertex = Optimal(Solve(program, solver => solver.StartFromLogicals()));
        var exact = ExactVertex.Of(program, vertex.Basis);
        Assert.True(exact.IsOptimal);
        Assert.Equal(objective, exact.Objective.ToDouble());
        Assert.Equal(exact.Point.Value, vertex.Point.Value);
    });

    [Fact]
    public void Larger_programs_get_each_status_with_its_evidence() => Seeds.Holds(12, seed =>
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, 150, 220);
        program = Disguise.Of(program, seed, 3);
        var vertex = Optimal(Solve(program, solver => solver.StartFromLogicals()));
        Assert.Equal(objective, Optimality.Objective(program, vertex.Point.Value), 1e-9 * (1 + Math.Abs(objective)));

        program = PlantedLp.Infeasible(seed, 150, 220);
        var infeasible = Assert.IsType<SimplexResult.Infeasible>(Solve(program, solver => solver.StartFromLogicals()));
        Assert.True(Rays.ProvesInfeasible(program, infeasible.Certificate));

        program = PlantedLp.Unbounded(seed, 150, 220);
        var unbounded = Assert.IsType<SimplexResult.Unbounded>(Solve(program, solver => solver.StartFromLogicals()));
        Assert.True(Rays.ProvesUnbounded(program, unbounded.Ray));
        Assert.InRange(MeasuredPoint.Of(program, unbounded.Vertex.Point).Violation.Primal, 0, 1e-7);
    });

    [Fact]
    public void The_pushes_alone_take_an_optimal_point_to_an_optimal_basis() => Seeds.Holds(30, seed =>
    {
        var (program, optimum, _) = PlantedLp.Optimal(seed, 60, 90);
        var meter = new WorkMeter();
        var solver = new SimplexSolver(program, Scales.Of(program), meter);
        solver.StartFrom(optimum);
        long pushed = meter.Pivots;
        Optimal(solver.Finish());
        Assert.Equal(pushed, meter.Pivots);
    });

    [Fact]
    public void Crossover_from_a_point_that_is_far_from_optimal_still_ends_right() => Seeds.Holds(20, seed =>
    {
        var (program, optimum, objective) = PlantedLp.Optimal(seed, 40, 60);
        var random = new Random(seed);
        double[] Spoiled(double[] vector) => Array.ConvertAll(vector, entry => entry + 10 * random.NextDouble() - 5);
        var point = new Point(Spoiled(optimum.Value), Spoiled(optimum.Dual));
        var vertex = Optimal(Solve(program, solver => solver.StartFrom(point)));
        Assert.Equal(objective, Optimality.Objective(program, vertex.Point.Value), 1e-9);
    });

    [Fact]
    public void Sides_that_miss_each_other_only_by_their_rounding_are_met()
    {
        // In doubles the two demands exceed the supply by about 6e-8, which is a rounding error at this size.
        double[] sides = [3e8 * 1.1, 2e8 * 1.1, 550_000_000];
        sides[2] = Math.BitDecrement(sides[0] + sides[1]);
        var program = DenseLp.Of([1, 2], [[1, 0], [0, 1], [1, 1]], sides, sides);
        Assert.NotEqual("Optimal", RationalSimplex.Solve(program).Status.ToString());
        var vertex = Optimal(Solve(program, solver => solver.StartFromLogicals()));
        Assert.Equal(7.7e8, Optimality.Objective(program, vertex.Point.Value), 1e-5);
    }

    [Fact]
    public void A_budget_ends_at_the_same_pivot_every_time()
    {
        var program = PlantedLp.Optimal(1, 150, 220).Program;
        long PivotsWithin(long budget)
        {
            var meter = new WorkMeter { Budget = budget };
            var solver = new SimplexSolver(program, Scales.Of(program), meter);
            solver.StartFromLogicals();
            Assert.Throws<OverBudgetException>(solver.Finish);
            return meter.Pivots;
        }
        Assert.Equal(PivotsWithin(100_000), PivotsWithin(100_000));
        Assert.InRange(PivotsWithin(100_000), 1, PivotsWithin(150_000) - 1);
    }

    private static SimplexResult Solve(LinearProgram program, Action<SimplexSolver> start)
    {
        var solver = new SimplexSolver(program, Scales.Of(program), new WorkMeter());
        start(solver);
        var result = solver.Finish();
        if (result is SimplexResult.Optimal(var vertex, _))
            Assert.True(VertexErrors.Of(program, vertex.Point, vertex.Basis).Hold);
        return result;
    }

    private static RoundedVertex Optimal(SimplexResult result) => Assert.IsType<SimplexResult.Optimal>(result).Vertex;

    private static void AssertAgrees(LinearProgram program, ExactAnswer exact, SimplexResult result)
    {
        Assert.Equal(exact.Status.ToString(), result.GetType().Name);
        if (exact.Optimum?.Objective.ToDouble() is { } objective)
        {
            double found = Optimality.Objective(program, Optimal(result).Point.Value);
            Assert.Equal(objective, found, 1e-9 * (1 + Math.Abs(objective)));
        }
    }
}
