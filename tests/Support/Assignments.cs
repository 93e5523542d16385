using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Tests.Support;

/// <summary>
/// Separate assignment problems, in which any match within a group is best. The optimum spreads evenly over each
/// group, so both its values and its duals are far from those of a vertex.
/// </summary>
internal static class Assignments
{
    public const int Copies = 120;

    private const int Side = 12;

    public static (LinearProgram Program, Point Optimum) Of(int seed)
    {
        var random = new Random(seed);
        int rows = 2 * Side * Copies, columns = Side * Side * Copies;
        double[] dual = [.. Enumerable.Range(0, rows).Select(_ => (double)random.Next(1, 9))];
        var (index, cost, value) = (new int[2 * columns], new double[columns], new double[columns]);
        for (int j = 0; j < columns; j++)
        {
            var (copy, from, to) = (j / (Side * Side), j / Side % Side, j % Side);
            int group = 2 + copy % 3;
            (index[2 * j], index[2 * j + 1]) = (2 * Side * copy + from, 2 * Side * copy + Side + to);
            value[j] = from / group == to / group ? 1.0 / group : 0;
            cost[j] = dual[index[2 * j]] + dual[index[2 * j + 1]] + (value[j] > 0 ? 0 : random.Next(1, 5));
        }
        static double[] All(double number, int count) => [.. Enumerable.Repeat(number, count)];
        int[] start = [.. Enumerable.Range(0, columns + 1).Select(j => 2 * j)];
        var matrix = new SparseMatrix(rows, start, index, All(1, index.Length));
        double[] upper = All(double.PositiveInfinity, columns), sides = All(1, rows);
        return (new LinearProgram(matrix, cost, 0, All(0, columns), upper, sides, sides), new Point(value, dual));
    }
}
