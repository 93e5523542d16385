using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>Why the status can be believed: the conditions that were measured.</summary>
internal static class EvidenceSection
{
    private const int NotesShown = 12;

    private const string ExactProof =
        "The status is proved in fractions, with no tolerance. The errors above are those of rounding them to doubles.";

    /// <summary>A condition's bar shows the digits to which it holds, out of those that a double has.</summary>
    private const double AllDigits = 16;

    public static Markup Render(SolveRecord solve, SolveHistory history, IReadOnlyList<Finding> findings)
    {
        // The notes tell of doubts on the way, which a proof has put to rest.
        bool isProved =
            solve.Status is ReportedStatus.Optimal or ReportedStatus.Infeasible or ReportedStatus.Unbounded;
        string[] remarks =
        [
            .. solve.IsExact ? (string[])[ExactProof] : [],
            .. solve.Warnings.Select(warning => $"Warning: {warning}."),
            .. history.Notes.Take(isProved ? 0 : NotesShown),
        ];
        var notes = Markup.Each(remarks, note => $"<p class=\"note\">{note}</p>");
        var conditions = Blocks.Card(
            "Checked on the model as written",
            "The worst error of any row or column, and the most that is allowed.",
            $"{Conditions(findings)}{notes}");
        return Blocks.Section("Evidence", conditions);
    }

    private static Markup Conditions(IReadOnlyList<Finding> findings) => findings.Count == 0
        ? Blocks.Paragraph("The solve left no point or ray to check.")
        : $"<div class=\"checks\">{Markup.Each(findings, Condition)}</div>";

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
