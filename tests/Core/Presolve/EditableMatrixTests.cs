using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Presolve;

public sealed class EditableMatrixTests
{
    private const int Rows = 12, Columns = 400;

    /// <summary>Rows are long and seldom read, so that they are bisected, grow tails and move.</summary>
    [Fact]
    public void It_agrees_with_a_dense_matrix_under_any_edits() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var random = new Random(seed);
        double[][] dense = [.. Enumerable.Range(0, Rows).Select(i =>
            Enumerable.Range(0, Columns).Select(_ => random.Next(4 * Rows) < i ? 1.0 : 0).ToArray())];
        var matrix = new EditableMatrix(DenseLp.Matrix(dense, Columns));
        for (int edit = 0; edit < 8000; edit++)
            Edit(matrix, dense, random);

        var (rows, columns) = (matrix.KeptRows(), matrix.KeptColumns());
        double[][] kept = [.. rows.Select(i => columns.Select(j => dense[i][j]).ToArray())];
        var (expected, actual) = (DenseLp.Matrix(kept, columns.Length), matrix.Compress(rows, columns));
        Assert.Equal(expected.Start, actual.Start);
        Assert.Equal(expected.Index, actual.Index);
        Assert.Equal(expected.Value, actual.Value);
    });

    private static void Edit(EditableMatrix matrix, double[][] dense, Random random)
    {
        int row = random.Next(Rows), column = random.Next(Columns), change = 2 * random.Next(2) - 1;
        if (!matrix.HasRow(row) || !matrix.HasColumn(column))
            return;
        switch (random.Next(3000))
        {
            case 0:
                matrix.RemoveRow(row);
                break;
            case < 40:
                matrix.RemoveColumn(column);
                break;
            case < 50:
                var live = Enumerable.Range(0, Columns).Where(j => matrix.HasColumn(j) && dense[row][j] != 0);
                Assert.Equal(live, matrix.Row(row).Index.ToArray());
                break;
            default:
                Assert.Equal((dense[row][column], dense[row][column] += change), matrix.Add(row, column, change));
                break;
        }
    }
}
