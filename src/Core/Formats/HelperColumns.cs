using System.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Formats;

/// <summary>
/// Extra columns that carry what a format, or another solver's reader, cannot. A row l ≤ a·x ≤ u becomes a·x − s = 0
/// with l ≤ s ≤ u, and the objective's constant becomes the cost of a column that is fixed at 1.
/// They come last and have reserved names, so reading removes them, and gives the first model again exactly.
/// </summary>
internal static class HelperColumns
{
    public static ReadOnlySpan<byte> Prefix => "plp~"u8;

    private static ReadOnlySpan<byte> ConstantName => "plp~constant"u8;

    public static (LinearProgram Program, NameTable ColumnNames) Add(
        LinearProgram program, NameTable columnNames, bool forConstant, Func<double, double, bool> forSides)
    {
        int[] rows =
            [.. Enumerable.Range(0, program.Rows).Where(i => forSides(program.RowLower[i], program.RowUpper[i]))];
        if (rows.Length == 0 && !forConstant)
            return (program, columnNames);

        var names = NameTable.OfFirst(columnNames, columnNames.Count);
        if (forConstant)
            names.Intern(ConstantName);
        double[] rowLower = [.. program.RowLower], rowUpper = [.. program.RowUpper];
        foreach (int row in rows)
        {
            names.Intern(SlackName(row));
            rowLower[row] = rowUpper[row] = 0;
        }
        var matrix = program.Matrix;
        int nonzeros = matrix.Nonzeros, constants = forConstant ? 1 : 0;
        var wider = new SparseMatrix(
            matrix.Rows,
            [.. matrix.Start, .. Enumerable.Range(nonzeros + 1 - constants, rows.Length + constants)],
            [.. matrix.Index.AsSpan(0, nonzeros), .. rows],
            [.. matrix.Value.AsSpan(0, nonzeros), .. rows.Select(_ => -1.0)]);
        return (new LinearProgram(
            wider,
            [.. program.Cost, .. Enumerable.Repeat(program.Constant, constants), .. new double[rows.Length]],
            forConstant ? 0 : program.Constant,
            [.. program.Lower, .. Enumerable.Repeat(1.0, constants), .. rows.Select(row => program.RowLower[row])],
            [.. program.Upper, .. Enumerable.Repeat(1.0, constants), .. rows.Select(row => program.RowUpper[row])],
            rowLower,
            rowUpper), names);
    }

    /// <summary>Removes the last columns as far as they are just as <see cref="Add"/> makes them.</summary>
    public static Model Remove(Model model)
    {
        var (program, names) = (model.Written, model.PackedColumnNames);
        int kept = program.Columns;
        while (kept > 0 && names.Bytes(kept - 1).StartsWith(Prefix) && IsHelper(program, names, kept - 1)
            && model.Lost?.WouldLose(kept - 1, program.Matrix.Indices(kept - 1)) != true)
        {
            kept--;
        }
        if (kept == program.Columns)
            return model;

        var matrix = program.Matrix;
        double[] rowLower = [.. program.RowLower], rowUpper = [.. program.RowUpper];
        double constant = program.Constant;
        for (int column = kept; column < program.Columns; column++)
        {
            model.Lost?.AddSum(LostDigits.None, LostDigits.None, constant, program.Cost[column]);
            model.Lost?.Dissolve(column, matrix.Indices(column));
            constant += program.Cost[column];
            foreach (int row in matrix.Indices(column))
                (rowLower[row], rowUpper[row]) = (program.Lower[column], program.Upper[column]);
        }
        int nonzeros = matrix.Start[kept];
        matrix = new(matrix.Rows, matrix.Start[..(kept + 1)], matrix.Index[..nonzeros], matrix.Value[..nonzeros]);
        var narrower = new LinearProgram(
            matrix, program.Cost[..kept], constant, program.Lower[..kept], program.Upper[..kept], rowLower, rowUpper);
        var (types, sides) = ModelSource.Of(narrower);
        return new Model(model.Name, model.Sense, narrower, NameTable.OfFirst(names, kept), model.RowNames)
        {
            Lost = model.Lost,
            Source = model.Source with { RowTypes = types, Rhs = sides },
        };
    }

    private static byte[] SlackName(int row) => Encoding.ASCII.GetBytes($"plp~row{row + 1}");

    private static bool IsHelper(LinearProgram program, NameList names, int column) =>
        program.Matrix.Indices(column) switch
        {
            [] => names.Bytes(column).SequenceEqual(ConstantName)
                && program.Lower[column] == 1 && program.Upper[column] == 1,
            [int row] => names.Bytes(column).SequenceEqual(SlackName(row)) && program.Matrix.Values(column)[0] == -1
                && program.Cost[column] == 0 && program.RowLower[row] == 0 && program.RowUpper[row] == 0,
            _ => false,
        };
}
