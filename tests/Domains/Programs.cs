using ParallelLp.Core.Generators;
using ParallelLp.Core.Models;

namespace ParallelLp.Tests;

internal static class Programs
{
    public static LinearProgram Generated(string family, int size) =>
        ProblemGenerator.Create(family, size, seed: 1).AsMinimization();

    public static void AssertEqual(LinearProgram expected, LinearProgram actual)
    {
        Assert.Equal(expected.Matrix.Start, actual.Matrix.Start);
        Assert.Equal(expected.Matrix.Index[..expected.Matrix.Nonzeros], actual.Matrix.Index[..actual.Matrix.Nonzeros]);
        Assert.Equal(expected.Matrix.Value[..expected.Matrix.Nonzeros], actual.Matrix.Value[..actual.Matrix.Nonzeros]);
        Assert.Equal(expected.Constant, actual.Constant);
        Assert.Equal(expected.Cost, actual.Cost);
        Assert.Equal(expected.Lower, actual.Lower);
        Assert.Equal(expected.Upper, actual.Upper);
        Assert.Equal(expected.RowLower, actual.RowLower);
        Assert.Equal(expected.RowUpper, actual.RowUpper);
    }
}
