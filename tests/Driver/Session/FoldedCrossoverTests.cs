using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

public class FoldedCrossoverTests
{
    [Fact]
    public void Copies_of_one_model_share_the_pushes_of_their_folding()
    {
        var program = Copied(8);

        var folded = Solves.Of(program, Solves.Serial);
        var unfolded = Solves.Of(program, Solves.Serial with { Symmetry = false });

        folded.AssertOptimal(0);
        Assert.NotNull(folded.Basis);
        Assert.InRange(folded.Pivots, 1, unfolded.Pivots / 2);
    }

    [Fact]
    public void A_second_thread_that_presolves_the_whole_meanwhile_changes_nothing()
    {
        var program = Copied(300);
        var options = Solves.Serial with { Crossover = Crossover.On };
        Assert.InRange(program.Matrix.Nonzeros, 50_000, int.MaxValue);

        var (alone, helped) = (Solves.Of(program, options), Solves.Of(program, options with { Threads = 2 }));

        helped.AssertOptimal(0);
        Assert.Equal(alone.Basis!.ColumnStatus, helped.Basis!.ColumnStatus);
        Assert.Equal(alone.Pivots, helped.Pivots);
    }

    /// <summary>With no costs, the whole feasible set is optimal, so every copy needs many pushes.</summary>
    private static LinearProgram Copied(int count)
    {
        var one = PlantedLp.Optimal(3, 60, 90).Program;
        var (matrix, entries) = (one.Matrix, one.Matrix.Nonzeros);
        double[] Repeated(double[] numbers) => [.. Enumerable.Repeat(numbers, count).SelectMany(each => each)];
        IEnumerable<int> Shifted(int[] numbers, int step) =>
            Enumerable.Range(0, count).SelectMany(copy => numbers.Select(number => number + copy * step));
        var copies = new SparseMatrix(
            count * one.Rows,
            [0, .. Shifted(matrix.Start[1..], entries)],
            [.. Shifted(matrix.Index[..entries], one.Rows)],
            Repeated(matrix.Value[..entries]));
        return new LinearProgram(
            copies, new double[copies.Columns], 0,
            Repeated(one.Lower), Repeated(one.Upper), Repeated(one.RowLower), Repeated(one.RowUpper));
    }
}
