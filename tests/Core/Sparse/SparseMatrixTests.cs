using ParallelLp.Core.Sparse;

namespace ParallelLp.Tests.Sparse;

public class SparseMatrixTests
{
    // 1 · 4
    // 2 3 ·
    // · · 5
    private static readonly SparseMatrix Matrix = new(3, [0, 2, 3, 5], [0, 1, 1, 0, 2], [1, 2, 3, 4, 5]);

    [Fact]
    public void The_transpose_of_some_columns_numbers_them_as_they_are_listed()
    {
        var transpose = Matrix.TransposeOf([2, 0]);

        Assert.Equal(2, transpose.Rows);
        Assert.Equal([0, 2, 3, 4], transpose.Start);
        Assert.Equal([0, 1, 1, 0], transpose.Index);
        Assert.Equal([4, 1, 2, 5], transpose.Value);
    }

    [Fact]
    public void Rows_can_be_left_out_and_renumbered()
    {
        var transpose = Matrix.TransposeOf([0, 1, 2], rows: 2, placeOfRow: [-1, 1, 0], spareEntries: 4);

        Assert.Equal([0, 1, 3], transpose.Start);
        Assert.Equal([2, 0, 1], transpose.Index[..3]);
        Assert.Equal([5, 2, 3], transpose.Value[..3]);
        Assert.Equal((7, 7), (transpose.Index.Length, transpose.Value.Length));
    }
}
