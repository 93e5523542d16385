namespace ParallelLp.Tests.Api;

/// <summary>What a caller gets for the mistakes and the corners that the public types allow.</summary>
public class SurfaceTests
{
    [Fact]
    public void A_handle_is_found_by_its_name_and_never_by_another_models_index()
    {
        var builder = new ModelBuilder();
        var x = builder.AddVariable("x", cost: 2);
        var floor = builder.AddConstraint("floor", [(1, x)], lower: 3);
        var stranger = new ModelBuilder().AddVariable("y");

        var result = Solver.Solve(builder.Build());

        Assert.Equal(3, result.ValueOf(x), 1e-6);
        Assert.Equal(2, result.DualOf(floor), 1e-6);
        Assert.Contains("'y'", Assert.Throws<KeyNotFoundException>(() => result.ValueOf(stranger)).Message);
        Assert.Throws<ArgumentException>("variable", () => result.ValueOf(default(Variable)));
        Assert.Throws<ArgumentException>("constraint", () => result.DualOf(default(Constraint)));
    }

    [Fact]
    public void Values_outside_an_enumeration_are_refused()
    {
        Assert.Throws<ArgumentException>("sense", () => new ModelBuilder().Build().WithSense((ObjectiveSense)2));
        Assert.Throws<ArgumentOutOfRangeException>(
            "ordering", () => SparseCholesky.Factor([0, 1], [0], [1], (OrderingMethod)99));
    }

    [Fact]
    public void Limits_that_cannot_be_meant_are_refused()
    {
        var model = new ModelBuilder().Build();

        Assert.Throws<ArgumentOutOfRangeException>(
            "TimeLimit", () => Solver.Solve(model, new SolverOptions { TimeLimit = Timeout.InfiniteTimeSpan }));
        Assert.Throws<ArgumentOutOfRangeException>(
            "Threads", () => Solver.Solve(model, new SolverOptions { Threads = int.MaxValue }));
    }

    [Fact]
    public void Reading_can_be_cancelled()
    {
        using var text = new MemoryStream("Minimize\n x\nSubject To\n x >= 1\nEnd\n"u8.ToArray());

        Assert.ThrowsAny<OperationCanceledException>(
            () => Model.Read(text, cancellationToken: new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_factor_refuses_a_bad_vector_and_any_use_after_disposal()
    {
        var factor = SparseCholesky.Factor([0, 1, 2], [0, 1], [1, 1]);

        var fault = Assert.Throws<ArgumentException>(() => factor.Solve([1, double.NaN]));
        factor.Dispose();
        factor.Dispose();

        Assert.StartsWith("vector[1]", fault.Message);
        Assert.Throws<ObjectDisposedException>(() => factor.Solve([1, 1]));
    }

    [Fact]
    public void An_empty_matrix_has_an_empty_factor()
    {
        using var factor = SparseCholesky.Factor([0], [], []);
        factor.Solve([]);
        Assert.Equal((0, 0), (factor.Order, factor.NonzeroCount));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 1 }, new[] { 0 }, new[] { 1.0 })]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 1 }, new[] { 1.0, -1 })]
    [InlineData(new[] { 0, 2, 3 }, new[] { 0, 1, 1 }, new[] { 1.0, 1, 1 })]
    public void A_missing_negative_or_vanishing_pivot_is_refused(int[] starts, int[] rows, double[] values)
    {
        var fault = Assert.Throws<SolverException>(() => SparseCholesky.Factor(starts, rows, values));
        Assert.Equal(FaultKind.LinearAlgebra, fault.Kind);
    }
}
