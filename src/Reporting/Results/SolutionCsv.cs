using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// Writes a solution for spreadsheets: a line for the status, the objective, each column and each row. Numbers
/// round-trip, and an infinite bound is an empty cell, because a spreadsheet would take "-inf" for a formula.
/// </summary>
internal static class SolutionCsv
{
    public static void Write(TextWriter text, SolveRecord solve)
    {
        var (rangeHeadings, rest) =
            solve.Ranging is null ? ("", ",,,,,") : (",range_lower,range_upper", ",,,,,,,");
        text.WriteLine($"kind,name,value,dual,lower,upper,ray,basis{rangeHeadings}");
        text.WriteLine($"status,{StatusNames.Of(solve.Status)},{rest}");
        text.WriteLine($"objective,,{solve.Objective:R}{rest}");
        if (solve.Model.RelaxedIntegers.Length > 0)
            text.WriteLine($"relaxed_integers,{Csv.Cell(solve.Relaxation)},{solve.Model.RelaxedIntegers.Length}{rest}");
        foreach (var part in SolutionPart.Of(solve))
        {
            for (int k = 0; k < part.Names.Count; k++)
                WriteLine(text, part, k);
        }
    }

    private static void WriteLine(TextWriter text, SolutionPart part, int index)
    {
        text.Write(part.Kind);
        text.Write(',');
        text.Write(Csv.Cell(part.Names[index]));
        WriteNumbers(text, part.Vectors, index);
        text.Write(',');
        if (part.Statuses.Length > 0)
            text.Write(StatusNames.Of(part.Statuses[index]));
        WriteNumbers(text, part.Ranges, index);
        text.WriteLine();
    }

    private static void WriteNumbers(TextWriter text, HeadedVector[] vectors, int index)
    {
        foreach (var (_, numbers) in vectors)
        {
            text.Write(',');
            if (!numbers.IsEmpty && double.IsFinite(numbers.Span[index]))
                text.WriteNumber(numbers.Span[index], "R");
        }
    }
}
