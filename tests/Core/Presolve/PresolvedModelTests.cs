using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Presolve;

public sealed class PresolvedModelTests
{
    private static readonly (LinearProgram Program, Point Optimum, double Objective) Planted =
        PlantedLp.Optimal(3, 40, 60);

    [Fact]
    public void A_maximisation_keeps_its_sense_its_value_and_the_signs_of_its_duals()
    {
        var negated = PlantedLp.AsModel(Planted.Program).WithSense(ObjectiveSense.Maximize).AsMinimization();
        var presolved = PresolvedModel.Of(PlantedLp.AsModel(negated).WithSense(ObjectiveSense.Maximize));
        Assert.Equal(ObjectiveSense.Maximize, presolved.Model.Sense);

        var optimum = ReferenceSolver.Solve(presolved.Model.AsMinimization());
        Assert.Equal(-Planted.Objective, Optimality.Objective(presolved.Model.Written, optimum.Value), 1e-5);
        var (values, duals) = presolved.Restore(optimum.Value, [.. optimum.Dual.Select(dual => -dual)]);
        var restored = new Point(values, [.. duals.Select(dual => -dual)]);
        Assert.InRange(Optimality.Measure(Planted.Program, restored).Worst, 0, 1e-7);
    }

    [Fact]
    public void What_is_kept_keeps_its_names()
    {
        var program = DenseLp.Of(
            [1, 2, 3, 4], [[1, 0, 0, 0], [1, 2, 1, 3], [0, 1, 3, 1]], [1, 6, 5], [1, 9, 8], upper: [9, 2, 2, 2]);
        var model = PresolvedModel.Of(PlantedLp.AsModel(program)).Model;
        Assert.Equal(["x1", "x2", "x3"], model.ColumnNames);
        Assert.Equal(["r1", "r2"], model.RowNames);
    }

    [Fact]
    public void A_contradiction_is_reported()
    {
        var presolved = PresolvedModel.Of(PlantedLp.AsModel(DenseLp.Of([1], [[1]], [-2], [-1])));
        Assert.Equal(PresolveVerdict.Infeasible, presolved.Verdict);
    }

    [Fact]
    public void A_bad_vector_is_named()
    {
        var presolved = PresolvedModel.Of(PlantedLp.AsModel(Planted.Program));
        double[] values = new double[presolved.Model.ColumnCount], duals = new double[presolved.Model.RowCount];
        Assert.Throws<ArgumentException>("duals", () => presolved.Restore(values, [.. duals, 0]));
        values[1] = double.NaN;
        Assert.Contains("values[1]", Assert.Throws<ArgumentException>(() => presolved.Restore(values, duals)).Message);
    }
}
