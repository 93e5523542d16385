using ParallelLp.Core.Models;

namespace ParallelLp.Tests.Support;

/// <summary>The same program in other words.</summary>
internal static class Disguise
{
    /// <summary>
    /// Shuffles rows and columns, and multiplies each by a factor of either sign and of a size within
    /// <paramref name="decades"/> powers of ten of 1. The optimal value stays, up to the rounding that this brings in.
    /// </summary>
    public static LinearProgram Of(LinearProgram program, int seed, double decades)
    {
        var random = new Random(seed);
        (int Old, double Factor)[] Draw(int count) =>
        [
            .. Enumerable.Range(0, count).OrderBy(_ => random.Next())
                .Select(old => (old, (2 * random.Next(2) - 1) * Math.Pow(10, decades * (2 * random.NextDouble() - 1)))),
        ];

        var (rows, columns) = (Draw(program.Rows), Draw(program.Columns));
        var newColumn = columns.Index().ToDictionary(column => column.Item.Old, column => column.Index);
        var byRows = program.Matrix.Transposed;
        var entries = Array.ConvertAll(rows, row => byRows.Indices(row.Old).ToArray()
            .Select(old => newColumn[old])
            .Zip(byRows.Values(row.Old).ToArray(), (j, entry) => (j, entry * row.Factor * columns[j].Factor))
            .ToDictionary());

        var (lower, upper) = Scale(program.Lower, program.Upper, [.. columns.Select(c => (c.Old, 1 / c.Factor))]);
        var (rowLower, rowUpper) = Scale(program.RowLower, program.RowUpper, rows);
        double[] cost = [.. columns.Select(column => program.Cost[column.Old] * column.Factor)];
        var matrix = DenseLp.FromRows(entries, program.Columns);
        return new(matrix, cost, program.Constant, lower, upper, rowLower, rowUpper);
    }

    private static (double[], double[]) Scale(double[] lower, double[] upper, (int Old, double Factor)[] lines) => (
        [.. lines.Select(line => Math.Min(line.Factor * lower[line.Old], line.Factor * upper[line.Old]))],
        [.. lines.Select(line => Math.Max(line.Factor * lower[line.Old], line.Factor * upper[line.Old]))]);
}
