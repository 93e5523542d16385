using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp;

/// <summary>How a solve ended. The first three are claims, each checked on the model as written.</summary>
public enum SolveStatus
{
    /// <summary>The point is optimal within the tolerance.</summary>
    Optimal,

    /// <summary>No point is feasible, as the ray proves.</summary>
    Infeasible,

    /// <summary>The point is feasible, and the objective improves without end along the ray.</summary>
    Unbounded,

    /// <summary>The iterations ran out. The point is the best seen.</summary>
    IterationLimit,

    /// <summary>The time ran out. The point is the best seen.</summary>
    TimeLimit,

    /// <summary>The solve was cancelled. The point is the best seen.</summary>
    Interrupted,

    /// <summary>The method could prove nothing. The point is the best seen.</summary>
    Unknown,
}

internal static class SolveStatusExtensions
{
    /// <summary>The two enums list their members in one order.</summary>
    public static ReportedStatus AsReported(this SolveStatus status) => (ReportedStatus)status;

    /// <summary>As the log and the files spell it.</summary>
    public static string Word(this SolveStatus status) => StatusNames.Of(status.AsReported());
}
