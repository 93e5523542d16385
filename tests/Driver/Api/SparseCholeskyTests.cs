namespace ParallelLp.Tests.Api;

public class SparseCholeskyTests
{
    [Fact]
    public void A_tridiagonal_system_is_solved()
    {
        using var factor = SparseCholesky.Factor([0, 2, 4, 5], [0, 1, 1, 2, 2], [2, -1, 2, -1, 2]);
        double[] vector = [0, 0, 4];
        factor.Solve(vector);
        Assert.Equal([1, 2, 3], vector, (left, right) => Math.Abs(left - right) < 1e-14);
        Assert.Equal((3, 5), (factor.Order, factor.NonzeroCount));
        Assert.Throws<ArgumentException>(() => factor.Solve(new double[2]));
    }

    [Fact]
    public void An_indefinite_matrix_is_refused()
    {
        var fault = Assert.Throws<SolverException>(() => SparseCholesky.Factor([0, 2, 3], [0, 1, 1], [1, 2, 1]));
        Assert.Equal(FaultKind.LinearAlgebra, fault.Kind);
    }

    [Theory]
    [InlineData(new[] { 0, 1, 3 }, new[] { 0, 0, 1 }, new[] { 1.0, 1, 1 }, "rowIndices")]
    [InlineData(new[] { 0, 2, 3 }, new[] { 0, 2, 1 }, new[] { 1.0, 1, 1 }, "rowIndices")]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 1 }, new[] { 1.0, double.NaN }, "values")]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 1 }, new[] { 1.0 }, "values")]
    [InlineData(new[] { 0, 1, 3 }, new[] { 0, 1 }, new[] { 1.0, 1 }, "columnStarts")]
    public void Invalid_data_is_named(int[] start, int[] index, double[] values, string name) =>
        Assert.Equal(
            name, Assert.Throws<ArgumentException>(() => SparseCholesky.Factor(start, index, values)).ParamName);
}
