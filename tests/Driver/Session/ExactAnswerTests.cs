using CsCheck;
using ParallelLp.Core.Models;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

/// <summary>Whole solves of small, ill-conditioned models, against a simplex method in rational arithmetic.</summary>
public class ExactAnswerTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    private static readonly SolverOptions[] Ways =
    [
        Solves.Serial,
        Solves.Serial with { Presolve = false },
        Solves.Serial with { Scaling = false },
        Solves.Serial with { Method = Method.Simplex },
        Solves.Serial with { Method = Method.Lipsol, Crossover = Crossover.On },
        Solves.Interior,
    ];

    public static TheoryData<string> Families => [.. IllConditioned.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_way_of_solving_gives_the_exact_answer(string family) => Seeds.Holds(20, seed =>
    {
        var program = IllConditioned.Of(family, seed);
        var exact = RationalSimplex.Solve(program);
        foreach (var result in Ways.Select(options => Solves.Of(program, options)))
        {
            Assert.Equal(exact.Status.ToString(), result.Status.ToString());
            if (exact.Optimum is { } optimum)
                result.AssertOptimal(optimum.Objective.ToDouble());
            else if (result.Status == SolveStatus.Infeasible)
                result.AssertInfeasible();
            else
                result.AssertUnbounded();
        }
    });

    [Fact]
    public void A_plan_in_whole_numbers_comes_out_in_whole_numbers()
    {
        var result = Solves.Of(Of([-70, -30], [[6, 2], [4, 3]], [-Inf, -Inf], [120, 130], upper: [Inf, 40]));
        Assert.Equal([10, 30], result.Values.ToArray());
        Assert.Equal([120, 130], result.Activities.ToArray());
        Assert.Equal([-9, -4], result.Duals.ToArray());
        Assert.Equal(-1600, result.Objective);
        Assert.Equal([BasisStatus.AtUpper, BasisStatus.AtUpper], result.Basis!.RowStatus);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_assignment_with_many_optima_is_whole(bool symmetry)
    {
        const int Jobs = 9;
        var cells = Enumerable.Range(0, Jobs * Jobs).ToArray();
        double[][] rows = [.. Enumerable.Range(0, 2 * Jobs).Select(i =>
            Array.ConvertAll(cells, k => (i < Jobs ? k / Jobs == i : k % Jobs == i - Jobs) ? 1.0 : 0))];
        double[] ones = [.. rows.Select(_ => 1.0)], cost = Array.ConvertAll(cells, k => k / Jobs == k % Jobs ? 5.0 : 1);
        var result = Solves.Of(Of(cost, rows, ones, ones), Solves.Serial with { Symmetry = symmetry });
        result.AssertOptimal(Jobs);
        Assert.NotNull(result.Basis);
        Assert.All(result.Values.ToArray(), value => Assert.True(value is 0 or 1));
    }

    [Fact]
    public void The_basis_of_the_model_as_written_is_optimal_in_rationals() => Seeds.Holds(40, seed =>
    {
        var program = PlantedLp.Optimal(seed, 16, 24).Program;
        Assert.True(ExactVertex.Of(program, Solves.Of(program).Basis!).IsOptimal);
    });

    [Fact]
    public void A_face_whose_vertices_all_lie_on_huge_bounds_gives_a_near_point_and_says_so()
    {
        double[] huge = [1e15, 1e15, 1e15];
        LinearProgram program =
            Of([3, -7, 4], [[3, -7, 4], [1.1, 2.3, -3]], [1.1, 0], [Inf, 0], Array.ConvertAll(huge, b => -b), huge);
        var result = Solves.Of(program);
        result.AssertOptimal(1.1);
        Assert.Null(result.Basis);
        Assert.Contains("huge bounds", result.Explanation);
    }

    [Fact]
    public void A_solution_that_is_only_far_away_is_found()
    {
        const double Gap = 1.0 / (1L << 37);
        Solves.Of(Of([0, 1], [[1, -1], [1, -1 - Gap]], [1, -Inf], [Inf, 0])).AssertOptimal(1 / Gap);
        Solves.Of(Of([-1, 0], [[1, -1], [Gap - 1, 1]], [-Inf, -Inf], [0, 1])).AssertOptimal(-1 / Gap);
    }

    [Fact]
    public void An_optimum_that_doubles_cannot_hold_has_its_exact_objective_and_a_warning()
    {
        var result = Solves.Of(Of([1, -1], [[1, -1]], [0.1], [Inf], [1e15, 1e15]));
        Assert.Equal((SolveStatus.Optimal, 0.1), (result.Status, result.Objective));
        Assert.Contains("rounding it to doubles loses the proof", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_conflict_too_slight_for_a_certificate_is_never_called_optimal()
    {
        // With the switch fixed at 1, the row asks that b ≤ a − 2, while a ≤ 4 and b ≥ 3.
        var program = Of([0, 0, 0], [[-1, 1, 1e13]], [-Inf], [1e13 - 2], [0, 3, 1], [4, 10, 1]);
        Assert.All(Ways, options => Assert.NotEqual(SolveStatus.Optimal, Solves.Of(program, options).Status));
    }
}
