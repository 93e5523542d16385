using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Pcx;

/// <summary>
/// Writes NAME.out in PCx's columns. A name too long for its column pushes the line out and is never cut.
/// </summary>
internal static class PcxSolution
{
    private const string EightDigits = "0.0000000e+00";
    private const string SevenDigits = "0.000000e+00";

    /// <summary>PCx pads the name as it stood in the fixed columns of the NAME line.</summary>
    public static string QuotedName(Model model) => $"'{Printable.Text(model.Name),-10}'";

    public static void Write(TextWriter text, FinishedSolve solve)
    {
        text.WriteLine($"Solution for {QuotedName(solve.Model)}");
        text.WriteLine("Variables:");
        text.WriteLine(" #   Label         Value       Reduced Cost    Lower Bound    Upper Bound");
        for (int j = 0; j < solve.Model.ColumnCount; j++)
            WriteVariable(text, solve, j);

        text.WriteLine();
        text.WriteLine("Constraints:");
        text.WriteLine(" #   Label  Type    Activity        RHS          Dual       Lower Bound  Upper Bound");
        for (int i = 0; i < solve.Model.RowCount; i++)
            WriteConstraint(text, solve, i);
    }

    private static void WriteVariable(TextWriter text, FinishedSolve solve, int j)
    {
        var (result, program) = (solve.Result, solve.Model.Written);
        text.Write($"{j,3}  {Printable.Text(solve.Model.ColumnNames[j]),-8}");
        WriteField(text, result.Values.Span[j], EightDigits, 15);
        WriteField(text, result.ReducedCosts.Span[j], EightDigits, 15);
        if (double.IsFinite(program.Lower[j]))
            WriteField(text, program.Lower[j], EightDigits, 15);
        else
            text.Write("  -Infinity     ");
        if (double.IsFinite(program.Upper[j]))
            WriteField(text, program.Upper[j], EightDigits, 15);
        else
            text.Write("  Infinity");
        text.WriteLine();
    }

    private static void WriteConstraint(TextWriter text, FinishedSolve solve, int i)
    {
        var (result, program) = (solve.Result, solve.Model.Written);
        var (lower, upper) = (program.RowLower[i], program.RowUpper[i]);
        var (type, side) = (solve.Model.Source.RowTypes[i], solve.Model.Source.Rhs[i]);
        text.Write($"{i,3} {Printable.Text(solve.Model.RowNames[i]),-8} {type}");
        WriteField(text, result.Activities.Span[i], EightDigits, 14);
        WriteField(text, side, SevenDigits, 13);
        WriteField(text, result.Duals.Span[i], SevenDigits, 13);
        if (double.IsFinite(lower))
            WriteField(text, lower, SevenDigits, 13);
        else
            text.Write("  -INFINITY   ");
        if (double.IsFinite(upper))
            WriteField(text, upper, SevenDigits, 13);
        else
            text.Write("  INFINITY");
        text.WriteLine();
    }

    private static void WriteField(TextWriter text, double number, string format, int width)
    {
        text.Write(' ');
        text.WriteNumber(number, format, width);
    }
}
