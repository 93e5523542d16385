using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Certificates;

/// <summary>Rays that presolve meets, and rays of the reduced program, hold on the original.</summary>
public sealed class PresolveRayTests
{
    private const int Seeds = 150;

    public static TheoryData<string> RuleNames => [.. Presolver.AllRules().Select(rule => rule.Name)];

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void A_rule_alone_restores_both_kinds_of_ray(string name)
    {
        for (int seed = 0; seed < Seeds; seed++)
            RestoresRays(seed, () => [Named(name)]);
    }

    [Fact]
    public void Any_rules_in_any_order_restore_both_kinds_of_ray()
    {
        for (int seed = 0; seed < 4 * Seeds; seed++)
        {
            var random = new Random(seed);
            RestoresRays(seed, () =>
            {
                var rules = Presolver.AllRules();
                random.Shuffle(rules);
                return rules[random.Next(rules.Length)..];
            });
        }
    }

    [Theory]
    [InlineData("empty rows")]
    [InlineData("forcing rows")]
    [InlineData("singleton rows")]
    [InlineData("doubleton equations")]
    [InlineData("parallel rows")]
    [InlineData("implied rows")]
    [InlineData("dependent equalities")]
    public void The_rule_that_meets_a_contradiction_states_its_certificate(string name)
    {
        var program = name switch
        {
            "empty rows" => Of([1], [[0]], [-3], [-2]),
            "forcing rows" => Of([1, 1], [[1, -2]], [4], [Inf], [0, 0], [3, 5]),
            "singleton rows" => Of([1], [[-2]], [1], [Inf]),
            "doubleton equations" => Of([1, 1], [[2, 3]], [-1], [-1]),
            "parallel rows" => Of([1, 1], [[1, 2], [-2, -4]], [-Inf, -Inf], [3, -7]),
            "implied rows" => Of([0, 0, 0], [[-1, 1, 0], [0, -2, 1], [0, 0, 1]], [1, 1, -Inf], [Inf, Inf, 2]),
            _ => Of([1, 1, 1, 1], [[1, 2, 3, 0], [4, 1, 1, 2], [2, 1, 5, 3], [7, 4, 9, 5]], [1, 2, 3, 5], [1, 2, 3, 5]),
        };
        var presolved = Presolver.Run(program, null, [Named(name)], default);
        Assert.Equal(PresolveVerdict.Infeasible, presolved.Verdict);
        Assert.True(Rays.ProvesInfeasible(program, presolved.Ray!.Dual));
    }

    [Theory]
    [InlineData("empty columns")]
    [InlineData("unlocked columns")]
    [InlineData("dominated columns")]
    public void The_rule_that_meets_endless_gain_states_its_direction(string name)
    {
        var program = name switch
        {
            "empty columns" => Of([-1], [[0]], [0], [0]),
            "unlocked columns" => Of([-1, 1], [[1, 1]], [2], [Inf]),
            _ => Of([1, 0, -3], [[-1, 1, 0], [0, -1, 2]], [-Inf, -Inf], [1, 1]),
        };
        var presolved = Presolver.Run(program, null, [Named(name)], default);
        Assert.Equal(PresolveVerdict.Unbounded, presolved.Verdict);
        Assert.True(Rays.ProvesUnbounded(program, presolved.Ray!.Value));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_contradiction_along_a_long_chain_has_its_certificate(bool shuffled)
    {
        const int Length = 100_000;
        var (draft, random) = (new ProgramDraft(), new Random(1));
        int[] starts = [.. Enumerable.Range(0, Length + 1).Select(k => draft.Column(1, 0, k == Length ? Length : Inf))];
        int[] order = [.. Enumerable.Range(0, Length)];
        if (shuffled)
            random.Shuffle(order);
        foreach (int k in order)
            draft.Row([(starts[k + 1], 1), (starts[k], -1)], lower: 1 + random.Next(3));
        var program = draft.ToProgram();

        double[] certificate = Presolver.Run(program, default).Ray!.Dual;

        Assert.True(Rays.ProvesInfeasible(program, certificate));
    }

    private static Rule Named(string name) => Presolver.AllRules().Single(rule => rule.Name == name);

    private static void RestoresRays(int seed, Func<Rule[]> rules)
    {
        var (rows, columns) = (2 + seed % 19, 2 + seed * 7 % 25);
        var infeasible = PlantedLp.Infeasible(seed, rows, columns);
        var presolved = Presolver.Run(infeasible, null, rules(), default);
        double[] certificate = presolved.Ray?.Dual ?? presolved.RestoreCertificate(ExactRay(presolved.Reduced, true));
        Assert.True(Rays.ProvesInfeasible(infeasible, WithoutRounding(certificate)), $"seed {seed}");

        var unbounded = PlantedLp.Unbounded(seed, rows, columns);
        presolved = Presolver.Run(unbounded, null, rules(), default);
        double[] direction = presolved.Ray?.Value ?? presolved.RestoreDirection(ExactRay(presolved.Reduced, false));
        Assert.True(Rays.ProvesUnbounded(unbounded, WithoutRounding(direction)), $"seed {seed}");
    }

    private static double[] ExactRay(LinearProgram program, bool isFarkas)
    {
        var solver = new SimplexSolver(program, Scales.Of(program), new WorkMeter());
        solver.StartFromLogicals();
        var result = solver.Finish();
        return isFarkas
            ? Assert.IsType<SimplexResult.Infeasible>(result).Certificate
            : Assert.IsType<SimplexResult.Unbounded>(result).Ray;
    }

    /// <summary>The data are small whole numbers, so an entry this far below the largest is only rounding.</summary>
    private static double[] WithoutRounding(double[] ray) =>
        [.. ray.Select(entry => Math.Abs(entry) < 1e-12 * ray.Max(Math.Abs) ? 0 : entry)];
}
