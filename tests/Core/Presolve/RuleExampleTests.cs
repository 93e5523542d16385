using ParallelLp.Core.Presolve;
using ParallelLp.Core.Presolve.Rules;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Presolve.PresolveCheck;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Presolve;

/// <summary>What each rule must find, and what it must leave alone.</summary>
public sealed class RuleExampleTests
{
    [Fact]
    public void A_singleton_row_gets_the_price_of_the_bound_that_it_gave()
    {
        var (presolved, point) = RoundTrip(Of([6], [[2], [1]], [4, 1], [Inf, Inf]), new SingletonRow());
        Assert.Equal([2], presolved.Reduced.Lower);
        AssertNear([3, 0], point.Dual);
    }

    [Fact]
    public void A_forcing_row_takes_the_least_dual_that_holds_its_columns()
    {
        var program = Of([-10, 1, -3], [[5, -2, 1]], [-2], [-2], upper: [Inf, 1, Inf]);
        var (_, point) = RoundTrip(program, new ForcingRow());
        Assert.Equal([0, 1, 0], point.Value);
        Assert.Equal([-3], point.Dual);
    }

    [Fact]
    public void A_row_that_is_forcing_but_for_rounding_is_forcing()
    {
        var program = Of([1, 1], [[0.1, 0.2]], [-Inf], [0.3], lower: [1, 1]);
        Assert.Equal(0, RoundTrip(program, new ForcingRow()).Presolved.Reduced.Columns);
    }

    [Fact]
    public void A_side_that_cannot_be_reached_is_dropped()
    {
        var reduced = RoundTrip(Of([-1, -2], [[1, 1]], [-1], [5]), new RedundantRow()).Presolved.Reduced;
        Assert.Equal((-Inf, 5), (reduced.RowLower[0], reduced.RowUpper[0]));
    }

    [Fact]
    public void A_doubleton_is_solved_for_the_column_that_does_not_magnify_errors()
    {
        var program = Of([1, 1], [[1e-6, 1], [0, 1]], [1, 0], [1, 5]);
        Assert.Equal([0], RoundTrip(program, new DoubletonEquation()).Presolved.Postsolve.KeptColumns);
    }

    [Fact]
    public void A_singleton_whose_row_implies_its_bound_goes_with_the_row()
    {
        var (presolved, point) = RoundTrip(Of([2, -1, 0], [[1, -1, -1]], [3], [Inf]), new FreeColumnSingleton());
        Assert.Equal(0, presolved.Reduced.Rows);
        AssertNear([2], point.Dual);
    }

    [Fact]
    public void A_column_that_can_satisfy_its_rows_for_nothing_goes_with_them()
    {
        var program = Of([0, 1], [[1, -1], [-2, 3]], [1, -Inf], [Inf, -4], lower: [0, 2]);
        var (presolved, point) = RoundTrip(program, new UnlockedColumn());
        Assert.Equal(0, presolved.Reduced.Rows);
        AssertNear([5, 2], point.Value);
    }

    [Fact]
    public void A_substitution_that_would_fill_the_matrix_is_refused()
    {
        // Column 0 is free and in 8 rows, each with 8 columns of its own.
        double[][] rows = [.. Enumerable.Range(0, 8).Select(i =>
            Enumerable.Range(0, 65).Select(j => j == 0 || (j - 1) / 8 == i ? 1.0 : 0).ToArray())];
        double[] ones = [.. rows.Select(_ => 1.0)];
        var program = Of(new double[65], rows, ones, ones, lower: [-Inf, .. new double[64]]);
        Assert.Empty(RoundTrip(program, new ImpliedFreeColumn()).Presolved.Summary.Rules);
    }

    [Fact]
    public void A_tiny_pivot_is_refused()
    {
        var program = Of([0, 1, 2], [[1e-6, 1, 1], [1, 1, -1]], [1, -3], [1, 3], lower: [-Inf, 0, 0]);
        Assert.Empty(RoundTrip(program, new ImpliedFreeColumn()).Presolved.Summary.Rules);
    }

    [Fact]
    public void Of_two_rows_that_imply_each_other_one_stays()
    {
        var program = Of([-1], [[1], [2]], [-Inf, -Inf], [1, 2]);
        Assert.Equal(1, RoundTrip(program, new ImpliedRow()).Presolved.Reduced.Rows);
    }

    [Fact]
    public void A_column_that_costs_as_much_as_the_singletons_that_replace_it_is_dominated()
    {
        var program = Of([5, 2, 3], [[1, 1, 0], [1, 0, 1]], [1, 2], [Inf, Inf]);
        Assert.Equal([1, 2], RoundTrip(program, new DominatedColumn()).Presolved.Postsolve.KeptColumns);
    }

    [Fact]
    public void The_halves_of_a_split_variable_become_one_free_column()
    {
        var (presolved, point) = RoundTrip(Of([1, -1], [[2, -2]], [-6], [Inf]), new ParallelColumns());
        Assert.Equal((-Inf, Inf), (presolved.Reduced.Lower.Single(), presolved.Reduced.Upper.Single()));
        AssertNear([0, 3], point.Value);
    }

    [Fact]
    public void Opposite_inequalities_become_a_range_and_the_tight_one_gets_the_dual()
    {
        var program = Of([-1, 0], [[1, 1], [-2, -2]], [1, -8], [Inf, Inf]);
        var (presolved, point) = RoundTrip(program, new ParallelRows());
        Assert.Equal((1, 4), (presolved.Reduced.RowLower.Single(), presolved.Reduced.RowUpper.Single()));
        AssertNear([0, 0.5], point.Dual);
    }

    [Fact]
    public void A_slack_turns_its_equality_into_a_range()
    {
        var program = Of([0, 1], [[2, 1], [0, 1]], [10, 0], [10, 20], upper: [3, Inf]);
        var reduced = RoundTrip(program, new SlackColumn()).Presolved.Reduced;
        Assert.Equal((4, 10), (reduced.RowLower[0], reduced.RowUpper[0]));
    }

    [Theory]
    [InlineData(0, PresolveVerdict.Reduced, 2)]
    [InlineData(1e-9, PresolveVerdict.Reduced, 3)]
    [InlineData(1, PresolveVerdict.Infeasible, 3)]
    public void A_dependent_equality_goes_only_if_its_side_agrees(double excess, PresolveVerdict verdict, int rowsLeft)
    {
        double[] sides = [4, 5, 9 + excess];
        var program = Of([1, 1, 1, 1], [[1, 2, 1, 3], [2, 1, 3, 1], [3, 3, 4, 4]], sides, sides);
        var presolved = Presolver.Run(program, null, [new DependentEqualities()], CancellationToken.None);
        Assert.Equal((verdict, rowsLeft), (presolved.Verdict, presolved.Reduced.Rows));
    }

    [Fact]
    public void A_large_network_loses_one_row_for_each_connected_part()
    {
        const int Nodes = 3000, Parts = 3;
        var rows = Enumerable.Range(0, Nodes).Select(_ => new Dictionary<int, double>()).ToList();
        for (int arc = 0; arc < 2 * Nodes; arc++)
            (rows[arc / 2][arc], rows[(arc / 2 + Parts * (1 + 40 * (arc % 2))) % Nodes][arc]) = (1, -1);
        var program = Of(new double[2 * Nodes], [], new double[Nodes], new double[Nodes]) with
        {
            Matrix = FromRows(rows, 2 * Nodes),
        };
        program = Disguise.Of(program, 1, 1);
        var presolved = Presolver.Run(program, null, [new DependentEqualities()], CancellationToken.None);
        Assert.Equal(Nodes - Parts, presolved.Reduced.Rows);
    }

    [Fact]
    public void Rules_see_plain_contradictions()
    {
        Assert.All(
            [
                Verdict(Of([1], [], [], [], lower: [2], upper: [1])),
                Verdict(Of([1], [[0]], [1], [2]), new EmptyRow()),
                Verdict(Of([1], [[1]], [-2], [-1]), new SingletonRow()),
                Verdict(Of([1, 1], [[1, 1]], [3], [Inf], upper: [1, 1]), new ForcingRow()),
                Verdict(Of([1, 1], [[1, 1]], [-1], [-1]), new DoubletonEquation()),
                Verdict(Of([1, 1], [[1, 1], [2, 2]], [3, 0], [Inf, 4]), new ParallelRows()),
                Verdict(Of([1, 1], [[1, 1], [1, 2]], [-Inf, 4], [1, Inf]), new ImpliedRow()),
            ],
            verdict => Assert.Equal(PresolveVerdict.Infeasible, verdict));
    }

    [Fact]
    public void Rules_see_plain_rays()
    {
        Assert.All(
            [
                Verdict(Of([-1], [], [], []), new EmptyColumn()),
                Verdict(Of([-1, 1], [[1, 1]], [1], [Inf]), new UnlockedColumn()),
                Verdict(Of([1, -2], [[1, -1]], [0], [0]), new DominatedColumn()),
            ],
            verdict => Assert.Equal(PresolveVerdict.Unbounded, verdict));
    }
}
