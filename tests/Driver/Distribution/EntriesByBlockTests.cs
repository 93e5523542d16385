using ParallelLp.Driver.Distribution;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Distribution;

public class EntriesByBlockTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(7, true)]
    [InlineData(500, true)]
    public void Each_line_comes_out_by_block_and_then_in_its_own_order(int blocks, bool skipsRows)
    {
        var (matrix, random) = (PlantedLp.Optimal(blocks, 60, 90).Program.Matrix, new Random(blocks));
        int[] blockOf = [.. Enumerable.Range(0, matrix.Rows).Select(_ => random.Next(blocks))];
        bool[]? used = skipsRows ? [.. blockOf.Select(_ => random.Next(3) > 0)] : null;
        var sorter = new EntriesByBlock();
        for (int line = 0; line < matrix.Columns; line++)
        {
            var expected = Enumerable.Range(matrix.Start[line], matrix.Count(line))
                .Where(entry => used?[matrix.Index[entry]] != false)
                .Select(entry => (blockOf[matrix.Index[entry]], entry))
                .Order();

            var sorted = sorter.Sort(matrix, line, blockOf, used).ToArray()
                .SelectMany(block => sorter[block].ToArray().Select(entry => (block, entry)));

            Assert.Equal(expected, sorted);
        }
    }
}
