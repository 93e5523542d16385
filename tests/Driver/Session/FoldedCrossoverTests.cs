using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

public class FoldedCrossoverTests
{
    private const int Copies = 8;

    [Fact]
    public void Copies_of_one_model_share_the_pushes_of_their_folding()
    {
        // With no costs, the whole feasible set is optimal, so every copy needs many pushes.
        var one = PlantedLp.Optimal(3, 60, 90).Program;
        var (matrix, entries) = (one.Matrix, one.Matrix.Nonzeros);
        static double[] Repeated(double[] numbers) => [.. Enumerable.Repeat(numbers, Copies).SelectMany(each => each)];
        static IEnumerable<int> Shifted(int[] numbers, int step) =>
            Enumerable.Range(0, Copies).SelectMany(copy => numbers.Select(number => number + copy * step));
        var copies = new SparseMatrix(
            Copies * one.Rows,
            [0, .. Shifted(matrix.Start[1..], entries)],
            [.. Shifted(matrix.Index[..entries], one.Rows)],
            Repeated(matrix.Value[..entries]));
        var program = new LinearProgram(
            copies, new double[copies.Columns], 0,
            Repeated(one.Lower), Repeated(one.Upper), Repeated(one.RowLower), Repeated(one.RowUpper));

        var folded = Solves.Of(program, Solves.Serial);
        var unfolded = Solves.Of(program, Solves.Serial with { Symmetry = false });

        folded.AssertOptimal(0);
        Assert.NotNull(folded.Basis);
        Assert.InRange(folded.Pivots, 1, unfolded.Pivots / 2);
    }
}
