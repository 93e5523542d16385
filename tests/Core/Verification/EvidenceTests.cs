using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Verification;

public class EvidenceTests
{
    private static readonly LinearProgram Cover = Of([2, 3], [[1, 1]], [4], [Inf]);
    private static readonly LinearProgram Conflict = Of([0, 0], [[1, 1], [1, 1]], [4, -Inf], [Inf, 3]);
    private static readonly LinearProgram Open = Of([-1, 0], [[1, -1]], [-Inf], [1]);

    [Fact]
    public void An_optimum_has_no_error() => Assert.Equal(default, Optimality.Measure(Cover, new Point([4, 0], [2])));

    [Fact]
    public void Each_fault_shows_in_its_own_error()
    {
        Assert.Equal(0.25, Optimality.Measure(Cover, new Point([3, 0], [2])).Primal);
        Assert.Equal(1.0 / 6, Optimality.Measure(Cover, new Point([4, 0], [3])).Dual);
        Assert.Equal(new Accuracy(0, 0, 4.0 / 13), Optimality.Measure(Cover, new Point([0, 4], [2])));
        Assert.Equal(0.2, Optimality.Measure(Cover, new Point([4, 0], [2]), [1, 1]).Dual);
    }

    [Fact]
    public void A_point_that_is_not_a_number_never_passes() =>
        Assert.False(Optimality.Measure(Cover, new Point([double.NaN, 0], [2])).Worst <= 1);

    [Fact]
    public void Only_a_true_ray_proves_infeasibility()
    {
        Assert.Equal(0, Rays.InfeasibilityError(Conflict, [1, -1]));
        Assert.True(Rays.InfeasibilityError(Conflict, [1, -0.99]) > 1e-3);
        Assert.Equal(Inf, Rays.InfeasibilityError(Conflict, [0, 0]));
    }

    [Fact]
    public void A_far_solution_is_no_proof() =>
        Assert.True(Rays.InfeasibilityError(Of([1], [[1e-12]], [1], [Inf]), [1]) > 0.9);

    [Fact]
    public void A_gain_at_the_level_of_rounding_is_no_proof() =>
        Assert.Equal(Inf, Rays.InfeasibilityError(Conflict with { RowUpper = [Inf, Math.BitDecrement(4.0)] }, [1, -1]));

    [Fact]
    public void Only_a_true_ray_proves_unboundedness()
    {
        Assert.Equal(0, Rays.UnboundednessError(Open, [1, 1]));
        Assert.True(Rays.UnboundednessError(Open, [1, 0.99]) > 1e-3);
        Assert.Equal(Inf, Rays.UnboundednessError(Open, [0, 1]));
    }
}
