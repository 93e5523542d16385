using System.Globalization;
using System.Text;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// Writes MPS. A reader computes one side of a ranged row, and where no range makes that exact, the row's sides go
/// into <see cref="HelperColumns"/>. So does the constant, since readers differ on its sign.
/// </summary>
internal sealed class MpsWriter(MpsOutput output, LinearProgram program, NameTable columns, NameTable rows)
{
    private static readonly LegalNames Names = new(
        letter => letter is > (byte)' ' and not 0x7F,
        name => name[0] == '$' || name is [(byte)'+' or (byte)'-'] || Ascii.EqualsIgnoreCase(name, "'MARKER'"u8)
            || name.IndexOf(PastedText.NoBreakSpace) >= 0);

    private readonly RowForm[] forms =
        [.. program.RowLower.Zip(program.RowUpper, (lower, upper) => FormOf(lower, upper)!.Value)];

    public static void Write(Model model, Stream stream, Action<string> warn)
    {
        var rows = Names.Replace(model.RowTable, "rows", warn);
        var (program, columns) = HelperColumns.Add(
            model.Written,
            Names.Replace(model.ColumnTable, "columns", warn),
            forConstant: model.Constant != 0,
            forSides: (lower, upper) => FormOf(lower, upper) is null);
        byte[] objective = Names.Objective(model.Source.ObjectiveName, rows);

        var output = new MpsOutput(stream);
        var writer = new MpsWriter(output, program, columns, rows);
        output.Name(model.Name);
        if (model.Sense == ObjectiveSense.Maximize)
        {
            output.Line("OBJSENSE"u8);
            output.Line("    MAX"u8);
        }
        writer.WriteRows(objective);
        writer.WriteColumns(objective);
        writer.WriteSides();
        writer.WriteBounds();
        output.End();
    }

    private static RowForm? FormOf(double lower, double upper)
    {
        if (lower == upper)
            return new RowForm('E', lower);
        if (double.IsInfinity(lower))
            return new RowForm('L', Math.Min(upper, Bound.WrittenInfinity));
        if (double.IsInfinity(upper))
            return new RowForm('G', lower);

        double width = upper - lower;
        var culture = CultureInfo.InvariantCulture;
        double shorter = double.Parse(width.ToString("G12", culture), culture);
        ReadOnlySpan<double> ranges = [shorter, width, Math.BitIncrement(width), Math.BitDecrement(width)];
        foreach (double range in ranges)
        {
            if (range is > 0 and < Bound.InfiniteFrom && (lower + range == upper || upper - range == lower))
                return lower + range == upper ? new RowForm('G', lower, range) : new RowForm('L', upper, range);
        }
        return null;
    }

    private void WriteRows(ReadOnlySpan<byte> objective)
    {
        output.Line("ROWS"u8);
        output.Row('N', objective);
        for (int row = 0; row < program.Rows; row++)
            output.Row(forms[row].Type, rows.Bytes(row));
    }

    private void WriteColumns(ReadOnlySpan<byte> objective)
    {
        output.Line("COLUMNS"u8);
        for (int column = 0; column < program.Columns; column++)
        {
            var name = columns.Bytes(column);
            var indices = program.Matrix.Indices(column);
            var values = program.Matrix.Values(column);
            if (program.Cost[column] != 0 || indices.IsEmpty)
                output.Entry(name, objective, program.Cost[column]);
            for (int k = 0; k < indices.Length; k++)
                output.Entry(name, rows.Bytes(indices[k]), values[k]);
        }
    }

    private void WriteSides()
    {
        output.Line("RHS"u8);
        for (int row = 0; row < program.Rows; row++)
        {
            if (forms[row].Side != 0)
                output.Entry("RHS"u8, rows.Bytes(row), forms[row].Side);
        }
        if (Array.Exists(forms, form => form.Range != 0))
            output.Line("RANGES"u8);
        for (int row = 0; row < program.Rows; row++)
        {
            if (forms[row].Range != 0)
                output.Entry("RANGE"u8, rows.Bytes(row), forms[row].Range);
        }
    }

    private void WriteBounds()
    {
        output.Line("BOUNDS"u8);
        for (int column = 0; column < program.Columns; column++)
        {
            double lower = program.Lower[column], upper = program.Upper[column];
            var name = columns.Bytes(column);
            if (lower == upper)
            {
                output.Bound("FX"u8, name, lower);
                continue;
            }
            if (double.IsInfinity(lower))
                output.Bound(double.IsInfinity(upper) ? "FR"u8 : "MI"u8, name);
            if (double.IsFinite(upper))
                output.Bound("UP"u8, name, upper);
            // After a negative UP, even a lower bound of 0 has to be said.
            if (double.IsFinite(lower) && (lower != 0 || upper < 0))
                output.Bound("LO"u8, name, lower);
        }
    }

    private readonly record struct RowForm(char Type, double Side, double Range = 0);
}
