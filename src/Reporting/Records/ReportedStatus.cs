namespace ParallelLp.Reporting.Records;

/// <summary>How a solve ended. The library's <c>SolveStatus</c> has the same members, and explains them.</summary>
internal enum ReportedStatus
{
    Optimal,
    Infeasible,
    Unbounded,
    IterationLimit,
    TimeLimit,
    Interrupted,
    Unknown,
}
