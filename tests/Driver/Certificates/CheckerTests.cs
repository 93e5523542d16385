using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Refinement;
using static ParallelLp.BasisStatus;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Certificates;

/// <summary>What the checker accepts and refuses. A claim's own magnitudes must buy it no tolerance.</summary>
public class CheckerTests
{
    /// <summary>Minimise x + 3y with x + y = 2 stated twice. The optimum is 2, and (0, 2) costs 6.</summary>
    private static readonly LinearProgram Twice = Of([1, 3], [[1, 1], [1, 1]], [2, 2], [2, 2]);

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e15)]
    public void Huge_duals_do_not_hide_a_wrong_reduced_cost(double size)
    {
        var point = new Point([0, 2], [size + 3, -size]);
        Assert.False(Holds(Twice, new Evidence.InteriorPoint(point) { ReducedCost = [0, 0] }));
        var singular = new Basis([Basic, Basic], [AtLower, AtLower]);
        Assert.False(Holds(Twice, VertexEvidence.Of(Twice, point, singular) with { ReducedCost = [0, 0] }));
        Assert.True(Holds(Twice, new Evidence.InteriorPoint(new Point([2, 0], [1, 0]))));
    }

    [Fact]
    public void A_penalty_beside_ordinary_costs_loosens_nothing()
    {
        var program = Of([1, 3, 1e9], [[1, 1, 1], [1, 1, 1]], [2, 2], [2, 2]);
        var forged = new Evidence.InteriorPoint(new Point([0, 2, 0], [1e15 + 3, -1e15]));
        Assert.False(Holds(program, forged with { ReducedCost = [0, 0, 1e9 - 3] }));
    }

    [Fact]
    public void Nor_does_a_penalty_that_is_a_rows_only_cost()
    {
        // Minimise 10⁷p − y with y ≤ x ≤ 10 + p. The last two rows say that x = s, and their duals cancel.
        var program = Of(
            [0, -1, 1e7, 0], [[-1, 1, 0, 0], [1, 0, -1, 0], [1, 0, 0, -1], [1, 0, 0, -1]],
            [-Inf, -Inf, -Inf, 0], [0, 10, 0, Inf]);
        var origin = new Evidence.InteriorPoint(new Point([0, 0, 0, 0], [-1, 0, -1e7, 1e7]));
        Assert.False(Holds(program, origin));
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e15)]
    public void A_boxed_columns_reduced_cost_is_not_taken_as_stated(double size)
    {
        var program = Of([-1, 0], [[1, -1], [1, -1]], [-Inf, 0], [0, Inf], [0, 0], [10, 10]);
        var origin = new Evidence.InteriorPoint(new Point([0, 0], [-size, size]));
        Assert.False(Holds(program, origin with { ReducedCost = [0, 0] }));
        Assert.False(Holds(program, origin));
    }

    [Fact]
    public void A_tiny_dual_of_the_wrong_sign_counts_through_its_rows_entries() => Assert.False(Holds(
        Of([-1], [[1e7]], [0], [Inf], [0], [10]), new Evidence.InteriorPoint(new Point([0], [-1e-7]))));

    [Fact]
    public void Large_sides_elsewhere_do_not_hide_a_whole_unit()
    {
        var program = Of([0, 0], [[1, 0], [0, 1], [1, -1], [1, -1]], [1e8, 1e8, 1, -Inf], [Inf, Inf, Inf, 0]);
        Assert.False(Holds(program, new Evidence.InteriorPoint(new Point([2e8, 2e8], new double[4]))));
        Assert.False(Holds(program, new Evidence.InteriorPoint(new Point([2e8 + 1, 2e8], new double[4]))));
    }

    [Fact]
    public void A_ray_whose_residual_underflows_proves_nothing()
    {
        Assert.False(Holds(Of([0], [[0.25]], [1], [Inf]), new Evidence.FarkasCertificate([double.Epsilon])));
        Assert.False(Holds(Of([-1], [[0.25]], [-Inf], [1]), new Evidence.ImprovingRay([0], [double.Epsilon])));
    }

    [Fact]
    public void Huge_values_do_not_hide_a_violated_row()
    {
        var program = Of([0, 0], [[1, -1], [1, -1]], [2, -Inf], [Inf, 1]);
        var far = new Point([4e15, 4e15], [0, 0]);
        Assert.False(Holds(program, new Evidence.InteriorPoint(far)));
        Assert.False(Holds(program, VertexEvidence.Of(program, far, new Basis([Basic, Basic], [AtLower, AtUpper]))));
        Assert.False(Holds(program with { Cost = [-1, 0] }, new Evidence.ImprovingRay(far.Value, [1, 1])));
    }

    [Fact]
    public void A_true_vertex_too_large_for_doubles_holds_by_its_basis()
    {
        // x = 10¹³/3 and y = x/7 cannot meet x − 7y = 0 to 10⁻⁷ in doubles.
        var program = Of([1, 0], [[3, 0], [1, -7]], [1e13, 0], [1e13, 0]);
        var point = new Point([1e13 / 3, 1e13 / 21], [1 / 3.0, 0]);
        var basis = new Basis([Basic, Basic], [AtLower, AtLower]);
        Assert.True(MeasuredPoint.Of(program, point).Violation.Primal > 1e-7);
        Assert.True(Holds(program, VertexEvidence.Of(program, point, basis)));
    }

    [Fact]
    public void The_rounding_of_huge_duals_is_harmless_on_columns_that_the_rows_hold()
    {
        // x ≤ 0 and y ≤ x hold both at zero. The duals cancel on x, and leave its cost of −5.
        var program = Of([-5, -1], [[1, 0], [-1, 1]], [-Inf, -Inf], [0, 0]);
        var evidence = new Evidence.InteriorPoint(new Point([0, 0], [-1e30, -1e30]));
        Assert.True(Holds(program, evidence));

        // Stated twice, y ≤ x takes the same duals and holds nothing.
        Assert.False(Holds(Of([-5, -1], [[1, -1], [-1, 1]], [-Inf, -Inf], [0, 0]), evidence));
    }

    [Fact]
    public void A_row_with_no_side_is_judged_in_the_models_typical_values()
    {
        // Demand is 10⁴, and two flows that must be equal differ by 10⁻⁴.
        var program = Of([0, 0], [[1, 1], [1, -1]], [1e4, 0], [1e4, 0]);
        Assert.True(Holds(program, new Evidence.InteriorPoint(new Point([5000.00005, 4999.99995], [0, 0]))));
        var bigM = Of([0, 0, 0], [[1, 1, 0], [1, -1, -1e9]], [1, 0], [Inf, 0]);
        Assert.False(Holds(bigM, new Evidence.InteriorPoint(new Point([1e9 + 1, 0, 1], [0, 0]))));
    }

    [Fact]
    public void A_dual_violation_is_judged_beside_the_costs_that_bear_on_it()
    {
        // The flow f is free and has no cost. Its reduced cost is out by 4·10⁻⁶, beside prices of 10⁵.
        var program = Of([1e5, 0], [[1, -1], [0, 1]], [0, 2], [Inf, 2], [0, -Inf], [Inf, Inf]);
        var point = new Point([2, 2], [1e5, 1e5 + 4e-6]);
        Assert.True(Holds(program, new Evidence.InteriorPoint(point)));
    }

    [Fact]
    public void A_small_violation_that_is_worth_much_is_refused()
    {
        // The row is missed by 5·10⁻⁷, and that is worth half of the objective.
        var program = Of([1, 0], [[1e-6, 1], [0, 1]], [1e-6, -Inf], [Inf, 0]);
        var judgement = Checker.Judge(program, new Evidence.InteriorPoint(new Point([0.5, 0], [5e5, -5e5])), 1e-8);
        Assert.Equal(
            ["The gap is small with what the violations are worth"],
            judgement.Findings.Where(finding => !finding.Holds).Select(finding => finding.Condition));
    }

    [Theory]
    [InlineData(1e-7, false)]
    [InlineData(0, true)]
    public void A_ray_must_be_exact_for_a_nearby_matrix_at_any_tolerance(double tilt, bool holds)
    {
        var program = Of([1, 0], [[1, -1], [-1, 1 + tilt]], [1, 0], [Inf, Inf]);
        Assert.Equal(holds, Checker.Judge(program, new Evidence.FarkasCertificate([1, 1]), 0.1).Holds);
    }

    [Fact]
    public void Crossed_bounds_are_evidence_only_where_there_are_some()
    {
        Assert.False(Holds(Twice, new Evidence.CrossedBounds()));
        Assert.True(Holds(Twice with { Upper = [Inf, -1] }, new Evidence.CrossedBounds()));
    }

    private static bool Holds(LinearProgram program, Evidence evidence) => Checker.Judge(program, evidence, 1e-8).Holds;
}
