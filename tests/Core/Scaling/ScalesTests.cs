using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Scaling;

public class ScalesTests
{
    [Fact]
    public void Rows_and_columns_in_wild_units_come_back_near_one()
    {
        var random = new Random(5);
        double[] Units(int count) => [.. Enumerable.Range(0, count).Select(_ => Math.Pow(10, random.Next(-6, 7)))];
        double[] rowUnit = Units(30), columnUnit = Units(40);
        var matrix = DenseLp.Matrix(
            [.. rowUnit.Select(row => columnUnit.Select(column => random.Next(3) == 0 ? row * column : 0).ToArray())],
            40);

        var factors = CurtisReid.Factors(new WholeProgram(new(matrix, [], 0, [], [], [], [])));
        var (rowFactor, columnFactor) = (factors.Row[0], factors.Column[0]);

        Assert.All([.. rowFactor, .. columnFactor], factor => Assert.True(double.IsPow2(factor)));
        for (int j = 0; j < matrix.Columns; j++)
        {
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
                Assert.InRange(matrix.Value[k] * rowFactor[matrix.Index[k]] * columnFactor[j], 0.25, 4);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-3)]
    [InlineData(0.7)]
    [InlineData(1.5e200)]
    [InlineData(1.1e-200)]
    public void The_logarithm_is_close(double value) =>
        Assert.Equal(Math.Log2(Math.Abs(value)), PowerOfTwo.Log(value), 0.01);

    [Theory]
    [InlineData(0.3, 3)]
    [InlineData(0.3, 2.5)]
    [InlineData(1, 1e9)]
    [InlineData(0, 2)]
    public void The_power_is_close(double value, double exponent) =>
        Assert.Equal(Math.Pow(value, exponent), PowerOfTwo.Power(value, exponent), 1e-12);
}
