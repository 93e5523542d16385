using System.Buffers;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// Writes the part of the CPLEX LP format that Clp and GLPK also read. Neither has two-sided rows, and GLPK has no
/// constant, so those go into <see cref="HelperColumns"/>.
/// </summary>
internal sealed class LpWriter(TextOutput output, LinearProgram program, NameTable columns)
{
    private const int WrapAfter = 90;

    private static readonly SearchValues<byte> NameLetters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!\"#$%&(),.;?@_`'{}~"u8);

    private static readonly LegalNames Names =
        new(NameLetters.Contains, name => LpNames.At(name).IsEmpty || LpKeywords.IsReserved(name));

    public static void Write(Model model, Stream stream, Action<string> warn)
    {
        var rows = Names.Replace(model.RowTable, "rows", warn);
        var (program, columns) = HelperColumns.Add(
            model.Written,
            Names.Replace(model.ColumnTable, "columns", warn),
            forConstant: model.Written.Constant != 0 || model.ColumnCount == 0,
            forSides: (lower, upper) => lower != upper && double.IsFinite(lower) && double.IsFinite(upper));

        var output = new TextOutput(stream);
        var writer = new LpWriter(output, program, columns);
        output.Write("\\Problem name: "u8).Write(model.Name).EndLine();
        output.Line(model.Sense == ObjectiveSense.Maximize ? "Maximize"u8 : "Minimize"u8);
        writer.WriteObjective(Names.Objective(model.Source.ObjectiveName, rows));
        output.Line("Subject To"u8);
        for (int row = 0; row < program.Rows; row++)
            writer.WriteRow(row, rows.Bytes(row));
        output.Line("Bounds"u8);
        for (int column = 0; column < program.Columns; column++)
            writer.WriteBounds(column);
        output.Line("End"u8);
        output.Flush();
    }

    /// <summary>Columns are numbered as they first appear, so all of them are here, with or without a cost.</summary>
    private void WriteObjective(ReadOnlySpan<byte> name)
    {
        output.Write(" "u8).Write(name).Write(":"u8);
        for (int column = 0; column < program.Columns; column++)
            WriteTerm(program.Cost[column], column);
        output.EndLine();
    }

    private void WriteRow(int row, ReadOnlySpan<byte> name)
    {
        var indices = program.Matrix.Transposed.Indices(row);
        var values = program.Matrix.Transposed.Values(row);
        output.Write(" "u8).Write(name).Write(":"u8);
        for (int k = 0; k < indices.Length; k++)
            WriteTerm(values[k], indices[k]);
        if (indices.IsEmpty)
            WriteTerm(0, 0);

        double lower = program.RowLower[row], upper = program.RowUpper[row];
        if (double.IsFinite(upper))
            output.Write(lower == upper ? " = "u8 : " <= "u8).Write(upper);
        else
            output.Write(" >= "u8).Write(double.IsFinite(lower) ? lower : -Bound.WrittenInfinity);
        output.EndLine();
    }

    private void WriteTerm(double coefficient, int column)
    {
        if (output.Column > WrapAfter)
            output.EndLine();
        output.Write(coefficient < 0 ? " - "u8 : " + "u8);
        if (Math.Abs(coefficient) != 1)
            output.Write(Math.Abs(coefficient)).Write(" "u8);
        output.Write(columns.Bytes(column));
    }

    private void WriteBounds(int column)
    {
        double lower = program.Lower[column], upper = program.Upper[column];
        var name = columns.Bytes(column);
        if (lower == 0 && double.IsInfinity(upper))
            return;
        output.Write(" "u8);
        if (lower == upper)
            output.Write(name).Write(" = "u8).Write(lower);
        else if (double.IsInfinity(lower) && double.IsInfinity(upper))
            output.Write(name).Write(" free"u8);
        else if (double.IsInfinity(upper))
            output.Write(name).Write(" >= "u8).Write(lower);
        else if (double.IsInfinity(lower))
            output.Write("-inf <= "u8).Write(name).Write(" <= "u8).Write(upper);
        else
            output.Write(lower).Write(" <= "u8).Write(name).Write(" <= "u8).Write(upper);
        output.EndLine();
    }
}
