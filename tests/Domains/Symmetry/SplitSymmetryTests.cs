using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Symmetry;
using ParallelLp.Tests.Cutting;

namespace ParallelLp.Tests.Symmetry;

public class SplitSymmetryTests
{
    [Theory]
    [InlineData("bordered", 1)]
    [InlineData("chain", 3)]
    public void A_program_with_random_numbers_is_turned_down(string shape, int ranks) =>
        AssertVerdict(false, Cuts.Shape(shape), ranks);

    /// <summary>The plants are alike, though the cut gives them different links.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_chain_of_equal_plants_is_reported(int ranks)
    {
        var chain = Cuts.Shape("chain");
        var plain = Plain(chain);
        double[] demands = [.. chain.RowUpper.Select((side, row) => chain.Matrix.Transposed.Count(row) > 4 ? side : 1)];

        AssertVerdict(true, plain with { RowUpper = demands }, ranks);
    }

    /// <summary>Only the pattern tells its rows apart, which takes some rounds.</summary>
    [Fact]
    public void A_program_of_ones_in_random_places_is_turned_down() =>
        AssertVerdict(false, Plain(Cuts.Shape("tree")), 2);

    private static void AssertVerdict(bool folds, LinearProgram whole, int ranks)
    {
        Assert.Equal(folds, Folding.Find(whole, default) is not null);
        OnRanks.Each(ranks, rank =>
        {
            Assert.Equal(folds, SplitSymmetry.MayFold(rank, Cuts.Split(rank, whole)));
            return 0;
        });
    }

    private static LinearProgram Plain(LinearProgram program)
    {
        static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
        var (matrix, rows, columns) = (program.Matrix, program.Rows, program.Columns);
        return new LinearProgram(
            new SparseMatrix(rows, matrix.Start, matrix.Index, Ones(matrix.Nonzeros)), Ones(columns), 0,
            new double[columns], Ones(columns), new double[rows], Ones(rows));
    }
}
