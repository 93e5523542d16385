using ParallelLp.Core.Verification;
using ParallelLp.Driver.Reporting.Results;
using ParallelLp.Driver.Reporting.Text;
using ParallelLp.Driver.Reporting.Verification;

namespace ParallelLp.Driver.Reporting.Html;

/// <summary>Why the status can be believed: the conditions that were measured.</summary>
internal static class EvidenceSection
{
    private const int NotesShown = 12;

    /// <summary>A condition's bar shows the digits to which it holds, out of those that a double has.</summary>
    private const double AllDigits = 16;

    public static Markup Render(SolveRecord solve, SolveHistory history)
    {
        // The notes tell of doubts on the way, which a proof has put to rest.
        bool isProved = solve.Result.Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;
        var notes = Markup.Each(history.Notes.Take(isProved ? 0 : NotesShown), note => $"<p class=\"note\">{note}</p>");
        var conditions = Blocks.Card(
            "Checked on the model as written",
            "The worst error of any row or column, and the most that is allowed.",
            $"{Conditions(solve)}{notes}");
        return Blocks.Section("Evidence", conditions);
    }

    private static Markup Conditions(SolveRecord solve)
    {
        try
        {
            var rows = Markup.Each(ClaimCheck.Of(solve.Result, solve.Options.Tolerance), Condition);
            return $"<div class=\"checks\">{rows}</div>";
        }
        catch (InvalidDataException)
        {
            return Blocks.Paragraph("The solve left no point or ray to check.");
        }
    }

    private static Markup Condition(Finding finding)
    {
        var (tone, sign, relation) = finding.Holds ? ("good", "✓", "≤") : ("bad", "✗", ">");
        double digits = finding.Error < 1 ? Math.Min(-Math.Log10(finding.Error), AllDigits) : 0;
        return $"""
            <div class="{tone}"><b>{sign}</b><span>{finding.Condition}</span>{Blocks.Track(digits, AllDigits)}
            <span class="figure">{Units.Error(finding.Error)}
            <small>{relation} {Units.Error(finding.Limit)}</small></span></div>
            """;
    }
}
