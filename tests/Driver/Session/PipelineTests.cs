using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Slices;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Session;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

/// <summary>Each way in which a solve can end, and a resumed solve on each of them.</summary>
public sealed class PipelineTests : IDisposable
{
    private static readonly SolverOptions NoPivots = Solves.Serial with { PivotBudget = 0 };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly (LinearProgram Program, Point Optimum, double Objective) planted = PlantedLp.Optimal(3, 60, 90);

    public static TheoryData<string> Families => [.. IllConditioned.Families];

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(Method.Pcx, Crossover.Auto, true)]
    [InlineData(Method.Pcx, Crossover.Off, false)]
    [InlineData(Method.Lipsol, Crossover.Auto, false)]
    [InlineData(Method.Barrier, Crossover.Auto, false)]
    [InlineData(Method.Barrier, Crossover.On, true)]
    [InlineData(Method.Simplex, Crossover.Off, true)]
    public void The_papers_methods_stay_interior_unless_asked(Method method, Crossover crossover, bool hasBasis)
    {
        var result = Solves.Of(planted.Program, Solves.Serial with { Method = method, Crossover = crossover });
        result.AssertOptimal(planted.Objective);
        Assert.Equal(hasBasis, result.Basis is not null);
        Assert.Equal(method == Method.Simplex, result.Iterations == 0);
    }

    [Fact]
    public void Over_the_budget_a_converged_point_stands_and_says_why()
    {
        var result = Solves.Of(planted.Program, NoPivots);
        result.AssertOptimal(planted.Objective);
        Assert.Null(result.Basis);
        Assert.Contains("budget", result.Explanation);
        Assert.InRange(result.Violation!.Value.Primal, 0, 1e-6);
        Assert.NotNull(Solves.Of(planted.Program, NoPivots with { Crossover = Crossover.On }).Basis);
    }

    [Fact]
    public void Without_pivots_both_kinds_of_ray_are_still_found()
    {
        foreach (int seed in Enumerable.Range(1, 10))
        {
            Solves.Of(PlantedLp.Infeasible(seed, 30, 40), NoPivots).AssertInfeasible();
            Solves.Of(PlantedLp.Unbounded(seed, 30, 40), NoPivots).AssertUnbounded();
        }
    }

    [Fact]
    public void A_solve_that_passed_its_budget_reaches_a_basis_when_resumed_with_crossover_on()
    {
        string saved = Path.Combine(folder.FullName, "state");
        var model = PlantedLp.AsModel(planted.Program);
        Assert.Null(Solver.Solve(model, NoPivots with { CheckpointFile = saved }).Basis);

        var (resumed, notes) = Solves.WithNotes(model, NoPivots with { ResumeFile = saved, Crossover = Crossover.On });

        Assert.StartsWith("Resumed after iteration", Assert.Single(notes));
        resumed.AssertOptimal(planted.Objective);
        Assert.NotNull(resumed.Basis);
    }

    [Fact]
    public void A_run_that_stalls_is_followed_by_the_homogeneous_method_and_then_by_pivots()
    {
        // No point meets this tolerance.
        var options = NoPivots with { Tolerance = 1e-300 };
        var (result, notes) = Solves.WithNotes(PlantedLp.AsModel(planted.Program), options);

        Assert.Contains("homogeneous", Assert.Single(notes));
        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains("passed its budget", result.Explanation);
        Assert.Equal(planted.Objective, result.Objective!.Value, 1e-6);
    }

    [Fact]
    public void A_limit_of_pivots_stops_the_simplex_method_and_leaves_an_interior_point_standing()
    {
        var limited = Solves.Serial with { PivotLimit = 3, Presolve = false };
        var pivoted = Solves.Of(planted.Program, limited with { Method = Method.Simplex });
        Assert.Equal((SolveStatus.IterationLimit, 3), (pivoted.Status, pivoted.Pivots));
        Assert.NotNull(pivoted.Objective);

        var crossed = Solves.Of(planted.Program, limited with { PivotLimit = 0 });
        crossed.AssertOptimal(planted.Objective);
        Assert.Contains("limit of pivots", crossed.Explanation);
    }

    [Fact]
    public void Work_that_nobody_asked_for_follows_the_solve_and_grows_far_more_slowly_than_a_huge_one()
    {
        Budgets After(double flops) => new(ProgramSize.Of(planted.Program), Solves.Serial, new CountedWork(flops, 0));
        Assert.InRange(After(0).Crossover(isFolded: false), 1e8, 2e9);
        Assert.InRange(After(0).Conflict, 1e7, 2e8);
        Assert.InRange(After(1e11).Conflict / After(1e11).Solve, 0.5, 1.1);
        Assert.Equal(2.0, (double)After(16e17).Crossover(isFolded: false) / After(1e17).Crossover(isFolded: false), 1);
        Assert.InRange(After(1e11).Crossover(isFolded: true), 1e8, After(1e11).Solve / 2);
    }

    [Fact]
    public void A_vertex_is_beaten_only_by_a_gain_that_violations_do_not_explain()
    {
        // Minimise y − 10⁻⁸ x with x ≤ 10⁶ and y ≥ 1. At x = 0 its reduced cost is wrong, within the tolerance.
        var program = DenseLp.Of([-1e-8, 1], [[1, 0], [0, 1e-5]], [-DenseLp.Inf, 1e-5], [1e6, DenseLp.Inf]);
        MeasuredPoint At(double x, double y) => MeasuredPoint.Of(program, new Point([x, y], [0, 1e5]));

        Assert.True(RivalClaims.Beats(program, At(1e6, 1), At(0, 1), 1e-8));
        Assert.False(RivalClaims.Beats(program, At(0, 0.999), At(0, 1), 1e-8));
        Assert.True(RivalClaims.IsRefuted(program, At(0, 1), At(1e6, 1).Point, 1e-8));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_solve_resumes_to_the_same_bits_from_every_iteration_of_every_path(string family)
    {
        var model = PlantedLp.AsModel(IllConditioned.Of(family, 1));
        string saved = Path.Combine(folder.FullName, "state"), copy = Path.Combine(folder.FullName, "copy");
        foreach (var options in (SolverOptions[])[Solves.Serial, NoPivots])
        {
            // Progress is reported after each checkpoint is written, so this sees them all, in every run.
            List<byte[]> checkpoints = [];
            var whole = Solver.Solve(
                model, options with { CheckpointFile = saved }, _ => checkpoints.Add(File.ReadAllBytes(saved)));
            foreach (var checkpoint in checkpoints)
            {
                File.WriteAllBytes(copy, checkpoint);
                Solver.Solve(model, options with { ResumeFile = copy }).AssertSameBits(whole);
            }
        }
    }
}
