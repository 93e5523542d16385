using ParallelLp.Core.Models;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

/// <summary>
/// Models of 10⁴ rows end with their true status and its evidence, in few iterations, and with no pivot to find it.
/// </summary>
public class LargeEndingTests
{
    private const int Periods = 3_400;

    private static readonly SolverOptions NoSearch = Solves.Serial with { Conflict = ConflictSearch.Off };

    public static TheoryData<int, double, bool> Variants =>
        new() { { 1, 0, true }, { 2, 2, true }, { 3, 3, true }, { 4, 2, false } };

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_conflict_in_a_few_periods_is_proved(int seed, double decades, bool presolve)
    {
        var program = Disguise.Of(Plan(seed, Flaw.ShortSeason), seed, decades);
        var result = Solves.Of(program, NoSearch with { Presolve = presolve });
        result.AssertInfeasible();
        AssertWork(result, mostIterations: 60);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_conflict_over_all_periods_is_proved(int seed, double decades, bool presolve)
    {
        var program = Disguise.Of(Plan(seed, Flaw.TightBudget), seed, decades);
        var result = Solves.Of(program, NoSearch with { Presolve = presolve });
        result.AssertInfeasible();
        AssertWork(result, mostIterations: 80);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_ray_is_proved_with_a_feasible_point(int seed, double decades, bool presolve)
    {
        var program = Disguise.Of(Plan(seed, Flaw.EndlessMarket), seed, decades);
        var result = Solves.Of(program, NoSearch with { Presolve = presolve });
        result.AssertUnbounded();
        AssertWork(result, mostIterations: 80);
    }

    [Fact]
    public void A_ray_in_an_infeasible_model_proves_nothing()
    {
        var result = Solves.Of(Plan(5, Flaw.EndlessMarket | Flaw.ShortSeason), NoSearch);
        result.AssertInfeasible();
        AssertWork(result, mostIterations: 80);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Bad_scaling_leaves_the_optimum_as_it_is(int seed, double decades, bool presolve)
    {
        var plain = Solves.Of(Plan(seed, Flaw.None));
        Assert.NotNull(plain.Basis);

        var program = Disguise.Of(Plan(seed, Flaw.None), seed, decades);
        var result = Solves.Of(program, Solves.Interior with { Presolve = presolve });
        result.AssertOptimal(plain.Objective!.Value);
        AssertWork(result, mostIterations: 40);
    }

    [Fact]
    public void A_contradiction_that_presolve_sees_takes_no_iteration()
    {
        var draft = new ProgramDraft();
        int[] starts = [.. Enumerable.Range(0, 10_000).Select(_ => draft.Column(1))];
        foreach (int k in starts)
            draft.Row([(starts[(k + 1) % starts.Length], 1), (k, -1)], lower: 1 + k * k % 7);

        var result = Solves.Of(draft.ToProgram());

        result.AssertInfeasible();
        AssertWork(result, mostIterations: 0);
        Assert.Equal(starts.Length, result.Conflict!.Rows.Count);
    }

    [Fact]
    public void A_solver_of_edits_finds_the_conflict_only_when_it_is_read()
    {
        var model = PlantedLp.AsModel(PlantedLp.Infeasible(1, 30, 40));

        var result = new IncrementalSolver().Solve(model, Solves.Serial);

        Assert.False(result.LazyConflict!.IsValueCreated);
        Assert.True(result.Conflict!.IsIrreducible);
        Assert.Equal(Solver.Solve(model, Solves.Serial).Conflict!.Rows, result.Conflict.Rows);
    }

    private static void AssertWork(SolveResult result, int mostIterations)
    {
        Assert.Equal(0, result.Pivots);
        Assert.InRange(result.Iterations, 0, mostIterations);
    }

    /// <summary>
    /// Two plants share a crew, and fill a store that loses a little in each period, from which demand is met. One of
    /// them can be enlarged. It has three rows for each period.
    /// </summary>
    private static LinearProgram Plan(int seed, Flaw flaw)
    {
        var (draft, random) = (new ProgramDraft(), new Random(seed));
        double Draw(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);
        bool isEndless = flaw.HasFlag(Flaw.EndlessMarket);
        int size = draft.Column(cost: 500, upper: isEndless ? Inf : 12), stock = draft.Column(upper: 0);
        var (fuel, demanded) = (new List<(int, double)>(), 0.0);
        for (int period = 0; period < Periods; period++)
        {
            bool isShort = flaw.HasFlag(Flaw.ShortSeason) && period / 20 == 85;
            int old = draft.Column(Draw(4, 6), upper: 8), modern = draft.Column(Draw(1, 3));
            int sold = draft.Column(isEndless ? -Draw(4, 5) : -0.5), next = draft.Column(0.05, upper: 40);
            double demand = isShort ? 19 : Draw(8, 14);
            draft.Equation([(stock, 0.99), (old, 1), (modern, 1), (sold, -1), (next, -1)], demand);
            draft.Row([(modern, 1), (size, -Draw(0.8, 1))], upper: 0);
            draft.Row([(old, 1), (modern, isEndless && !isShort ? -0.5 : 1)], upper: 16);
            fuel.AddRange([(old, Draw(1, 1.2)), (modern, 1)]);
            (stock, demanded) = (next, demanded + demand);
        }
        if (flaw.HasFlag(Flaw.TightBudget))
            draft.Row(fuel, upper: 0.98 * demanded);
        return draft.ToProgram();
    }

    [Flags]
    private enum Flaw
    {
        None = 0,

        /// <summary>For twenty periods, demand is above what the crew can make, by more than the store holds.</summary>
        ShortSeason = 1,

        /// <summary>There is less fuel than all the demand takes.</summary>
        TightBudget = 2,

        /// <summary>The modern plant has no limit, and what it makes sells at a profit.</summary>
        EndlessMarket = 4,
    }
}
