using ParallelLp.Core.Verification;
using ParallelLp.Driver.Proofs;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Proofs;

public class LeakRepairTests
{
    [Fact]
    public void Multipliers_that_nearly_cancel_on_free_columns_are_made_to()
    {
        var model = Of([0, 0], [[1, 0], [-1, 3], [0, -3], [1, 1]], [1, 0, 0, 0], [Inf, Inf, Inf, Inf], [-Inf, -Inf]);
        double[] ray = [1, 1 + 1e-6, 1 - 1e-6, 0];
        Assert.True(Rays.InfeasibilityError(model, ray, 0) > 1e-7);
        LeakRepair.OfMultipliers(model).Apply(ray);
        Assert.InRange(Rays.InfeasibilityError(model, ray, 0), 0, 1e-14);
        Assert.Equal(0, ray[3]);
    }

    [Fact]
    public void A_direction_that_drifts_off_an_equality_is_put_back()
    {
        var model = Of([-1, 0], [[1, -1000]], [5], [5]);
        double[] ray = [1, 1.00001e-3];
        LeakRepair.OfDirection(model).Apply(ray);
        Assert.InRange(Rays.UnboundednessError(model, ray, 0), 0, 1e-14);
    }

    [Fact]
    public void No_repair_makes_a_ray_for_a_model_with_a_far_solution()
    {
        var model = Of([0, 0], [[1, -1], [-1, 1 + 1e-7]], [1, 0], [Inf, Inf]);
        double[] ray = [1, 1];
        LeakRepair.OfMultipliers(model).Apply(ray);
        Assert.True(Rays.InfeasibilityError(model, ray, 0) > 1e-8);
    }
}
