using System.Text;
using CsCheck;
using ParallelLp.Core.Models;
using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

/// <summary>
/// The default on models where an answer within the tolerances is in doubt, and on those where it is not.
/// </summary>
public class DoubtTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    public static TheoryData<string> Families => [.. Deceptive.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void The_default_gives_the_exact_answer(string family) => Seeds.Holds(8, seed =>
    {
        var program = Deceptive.Of(family, seed);
        var (exact, solver) = (RationalSimplex.Solve(program), new IncrementalSolver());
        SolveResult[] results =
        [
            solver.Solve(PlantedLp.AsModel(program), Solves.Serial),
            solver.Solve(PlantedLp.AsModel(program), Solves.Serial),
            Solves.Of(program, Solves.Serial with { Presolve = false }),
            Solves.Of(program, Solves.Serial with { Method = Method.Simplex }),
        ];
        Assert.All(results, result =>
        {
            Assert.Equal(exact.Status.ToString(), result.Status.ToString());
            if (exact.Optimum?.Objective.ToDouble() is { } optimum)
                Assert.Equal(optimum, result.Objective!.Value, 1e-7 * (1 + Math.Abs(optimum)));
        });
    });

    [Fact]
    public void A_well_posed_model_raises_no_doubt_however_degenerate_it_is() => Seeds.Holds(20, seed =>
    {
        // Tenths are not doubles, so these vertices are degenerate only as decimals.
        var program = PlantedLp.Optimal(seed, 30, 50).Program;
        static double[] Tenths(double[] numbers) => Array.ConvertAll(numbers, number => number / 10);
        program = new LinearProgram(program.Matrix, Tenths(program.Cost), 0, Tenths(program.Lower),
            Tenths(program.Upper), Tenths(program.RowLower), Tenths(program.RowUpper));
        using var group = ProcessGroup.Alone();
        var phases = new Phases();
        var result = SolveSession.Solve(PlantedLp.AsModel(program), Solves.Serial, group, phases, default);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Empty(result.Warnings);
        Assert.DoesNotContain(Phase.Exact, phases.Seen);
    });

    [Theory]
    [InlineData("1.00000000", 7, null)]
    [InlineData("1.00000002", 7, "'all'")]
    [InlineData("1.00000050", null, null)]
    public void A_model_that_is_short_by_rounding_is_solved_with_a_warning(string side, int? optimum, string? row)
    {
        var result = Solve(
            $"Minimize\n 4 a + 8 b\nSubject To\n all: a + b >= {side}\nBounds\n a <= 0.25\n b <= 0.75\nEnd");
        if (optimum is null)
            result.AssertInfeasible();
        else
            result.AssertOptimal(optimum.Value);
        Assert.Equal(row is null ? 0 : 1, result.Warnings.Count);
        Assert.All(result.Warnings, warning => Assert.Contains(row!, warning));
    }

    [Fact]
    public void A_slight_conflict_stands_if_widening_the_rows_moves_the_objective()
    {
        // The two rows would meet halfway, and so each lose 0.005 of the objective.
        var result = Solve("Minimize\n 1e6 a\nSubject To\n tiny: a >= 1e-8\n none: a <= 0\nEnd");
        result.AssertInfeasible();
        Assert.Contains("infeasible by very little", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_row_that_is_a_computed_multiple_of_another_is_taken_as_meant()
    {
        // Taken exactly, the second row is another equation, and the two leave only one point.
        var program = Of([-1, 0], [[1, 5], [1.0 / 7, 5.0 / 7]], [7, 1], [7, 1]);
        double exact = RationalSimplex.Solve(program).Optimum!.Objective.ToDouble();
        Assert.InRange(exact, -6, 0);
        var result = Solves.Of(program);
        result.AssertOptimal(-7);
        Assert.Contains(FormattableString.Invariant($"optimum {exact:g12}."), Assert.Single(result.Warnings));
        Assert.Contains("--exact", result.Warnings[0]);
    }

    [Fact]
    public void Rows_whose_typed_digits_decide_the_objective_are_named()
    {
        var result = Solve(
            "Maximize\n x\nSubject To\n one: x + 6 y = 7\n cap: x <= 9\n two: 0.14285714 x + 0.85714286 y = 1\nEnd");
        Assert.Equal(1, result.Objective!.Value, 1e-7);
        string warning = Assert.Single(result.Warnings);
        Assert.Contains("'one'", warning);
        Assert.Contains("'two'", warning);
        Assert.DoesNotContain("'cap'", warning);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e18)]
    public void Flows_on_huge_limits_are_given_at_a_size_that_meets_the_rows(double limit)
    {
        // Three places on a ring have a demand each, and only the first produces.
        double[] demand = [1.3, 2.9, 4.1];
        var result = Solves.Of(Of([2, 0, 0, 0], [[1, -1, 0, 1], [0, 1, -1, 0], [0, 0, 1, -1]], demand, demand,
            [0, -limit, -limit, -limit], [20, limit, limit, limit]));
        result.AssertOptimal(16.6);
        Assert.All(result.Values.ToArray(), value => Assert.InRange(value, -10, 10));
        Assert.Null(result.Basis);
        Assert.Contains("huge bounds", result.Explanation);
    }

    private static SolveResult Solve(string text)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return Solver.Solve(Model.Read(stream), Solves.Serial);
    }

    private sealed class Phases : ISolveObserver
    {
        public List<Phase> Seen { get; } = [];

        public void Began(Phase phase) => Seen.Add(phase);
    }
}
