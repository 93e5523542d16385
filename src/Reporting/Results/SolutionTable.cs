using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>Writes a solution as aligned text for people, with ten digits to a number.</summary>
internal static class SolutionTable
{
    /// <summary>One long name pushes its own line out rather than widening all the others.</summary>
    private const int WidestName = 48;

    public static void Write(Stream stream, string title, SolveRecord solve)
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        WriteHead(text, title, solve);
        int width =
            Math.Clamp(ResultSurvey.LongestName(solve), SolutionPart.TitleOf(LineKind.Column).Length, WidestName);
        foreach (var kind in Enum.GetValues<LineKind>().Where(kind => solve.CountOf(kind) > 0))
        {
            var passage = solve.Everything(kind, PassageStyle.Table) with { Width = width };
            WriteHeadings(text, passage);
            text.Flush();
            PassageWriter.Write(stream, solve, passage);
        }
    }

    private static void WriteHead(TextWriter text, string title, SolveRecord solve)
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

    private static void WriteHeadings(TextWriter text, Passage passage)
    {
        text.WriteLine();
        text.Write(SolutionPart.TitleOf(passage.Kind).PadRight(passage.Width));
        foreach (var quantity in Enum.GetValues<Quantity>().Where(passage.Shows))
            text.Write(SolutionPart.HeadingOf(passage.Kind, quantity).PadLeft(PassageText.NumberWidth));
        text.WriteLine(passage.HasStatuses ? "Status".PadLeft(PassageText.StatusWidth) : "");
    }
}
