using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>Writes a solution as aligned text for people, with ten digits to a number.</summary>
internal static class SolutionTable
{
    private const int NumberWidth = 18, StatusWidth = 8;

    /// <summary>One long name pushes its own line out rather than widening all the others.</summary>
    private const int WidestName = 48;

    public static void Write(TextWriter text, string title, SolveRecord solve)
    {
        text.WriteLine($"Model: {Printable.Text(title)}");
        text.WriteLine($"Status: {StatusNames.Of(solve.Status)}");
        text.WriteLine($"Objective: {Units.Objective(solve.Objective)}");
        if (solve.Explanation.Length > 0)
            text.WriteLine(Printable.Text(solve.Explanation));
        if (solve.MissingBasis.Length > 0)
            text.WriteLine(solve.MissingBasis);
        if (solve.Relaxation.Length > 0)
            text.WriteLine(Printable.Text(solve.Relaxation));
        if (solve.Conflict is { } conflict)
            WriteConflict(text, new ConflictText(solve.Model, conflict));

        var parts = SolutionPart.Of(solve);
        int longest = parts.SelectMany(part => part.Names.Append(part.Kind)).Max(name => name.Length);
        foreach (var part in parts.Where(part => part.Names.Count > 0))
            WritePart(text, part, Math.Min(longest, WidestName));
    }

    private static void WriteConflict(TextWriter text, ConflictText conflict)
    {
        void WriteList(string summary, IEnumerable<string> lines)
        {
            text.WriteLine();
            text.WriteLine(summary);
            foreach (string line in lines)
                text.WriteLine($"  {line}");
        }

        WriteList(conflict.Summary, conflict.Rows(int.MaxValue).Concat(conflict.Bounds(int.MaxValue)));
        if (conflict.RepairSummary.Length > 0)
            WriteList(conflict.RepairSummary, conflict.Changes(int.MaxValue));
    }

    private static void WritePart(TextWriter text, SolutionPart part, int nameWidth)
    {
        HeadedVector[] vectors = [.. part.Present(), .. part.Ranges];
        bool hasStatus = part.Statuses.Length > 0;
        text.WriteLine();
        text.WriteLeft(part.Title, nameWidth);
        foreach (var (heading, _) in vectors)
            text.WriteRight(heading, NumberWidth);
        if (hasStatus)
            text.WriteRight("Status", StatusWidth);
        text.WriteLine();

        for (int k = 0; k < part.Names.Count; k++)
        {
            text.WriteLeft(Printable.Text(part.Names[k]), nameWidth);
            foreach (var (_, numbers) in vectors)
                text.WriteNumber(numbers.Span[k], "g10", NumberWidth);
            if (hasStatus)
                text.WriteRight(StatusNames.Of(part.Statuses[k]), StatusWidth);
            text.WriteLine();
        }
    }
}
