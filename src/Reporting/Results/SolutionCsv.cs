using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// Writes a solution for spreadsheets: a line for the status, the objective, each column and each row. Numbers
/// round-trip, and an infinite bound is an empty cell, because a spreadsheet would take "-inf" for a formula.
/// </summary>
internal static class SolutionCsv
{
    public static void Write(Stream stream, SolveRecord solve)
    {
        using (var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" })
            WriteHead(text, solve);
        foreach (var kind in Enum.GetValues<LineKind>())
            PassageWriter.Write(stream, solve, solve.Everything(kind, PassageStyle.Csv));
    }

    private static void WriteHead(TextWriter text, SolveRecord solve)
    {
        var (rangeHeadings, rest) =
            solve.Ranging is null ? ("", ",,,,,") : (",range_lower,range_upper", ",,,,,,,");
        text.WriteLine($"kind,name,value,dual,lower,upper,ray,basis{rangeHeadings}");
        text.WriteLine($"status,{StatusNames.Of(solve.Status)},{rest}");
        text.WriteLine($"objective,,{solve.Objective:R}{rest}");
        if (solve.Header.RelaxedIntegers > 0)
            text.WriteLine($"relaxed_integers,{Csv.Cell(solve.Relaxation)},{solve.Header.RelaxedIntegers}{rest}");
    }
}
