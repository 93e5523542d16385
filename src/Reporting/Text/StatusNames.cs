using ParallelLp.Reporting.Records;

namespace ParallelLp.Reporting.Text;

/// <summary>The word for each status in the log and in every file.</summary>
internal static class StatusNames
{
    public static string Of(ReportedStatus status) => status switch
    {
        ReportedStatus.Optimal => "optimal",
        ReportedStatus.Infeasible => "infeasible",
        ReportedStatus.Unbounded => "unbounded",
        ReportedStatus.IterationLimit => "iteration_limit",
        ReportedStatus.TimeLimit => "time_limit",
        ReportedStatus.Interrupted => "interrupted",
        _ => "unknown",
    };

    public static string Of(ObjectiveSense sense) => sense == ObjectiveSense.Maximize ? "max" : "min";

    public static ReportedStatus? Parse(string word) =>
        Enum.GetValues<ReportedStatus>().Where(status => Of(status) == word).Cast<ReportedStatus?>().FirstOrDefault();

    public static string Of(BasisStatus status) => status switch
    {
        BasisStatus.Basic => "basic",
        BasisStatus.AtLower => "lower",
        BasisStatus.AtUpper => "upper",
        _ => "zero",
    };
}
