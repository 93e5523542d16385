using ParallelLp.Core.Verification;
using ParallelLp.Driver.Verification;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;

namespace ParallelLp;

/// <summary>A result with what was asked of it, and the time that passed before its solve began.</summary>
/// <param name="Result">The answer.</param>
/// <param name="Options">The options that it was solved with.</param>
/// <param name="Layout">The ranks, threads and kernels, in words.</param>
/// <param name="ReadSeconds">The time taken to read the model.</param>
/// <param name="TotalSeconds">The time from the start of the run to the end of the solve.</param>
internal sealed record FinishedSolve(
    SolveResult Result, SolverOptions Options, string Layout, double ReadSeconds, double TotalSeconds)
{
    public Model Model => Result.Model;

    /// <summary>The ranks that may help to write the files, if they are still at rank 0's call.</summary>
    public ProcessGroup? Group { get; init; }

    /// <summary>For the log and the files. It is made on first use, since a conflict may be deferred.</summary>
    public SolveRecord Record => field ??= Blank with
    {
        Explanation = Result.Explanation,
        Warnings = Result.Warnings,
        IsExact = Result.Certificate is not null,
        Objective = Result.Objective,
        Iterations = Result.Iterations,
        Pivots = Result.Pivots,
        Values = Result.Values,
        ReducedCosts = Result.ReducedCosts,
        Activities = Result.Activities,
        Duals = Result.Duals,
        Ray = Result.Ray,
        Basis = Result.Basis,
        Ranging = Result.Ranging,
        Conflict = Result.Conflict is { } found
            ? new(found.Rows, found.Columns, found.IsIrreducible, found.IsMarginal, found.Certificate, found.Repair)
            : null,
        Errors = Result.Errors,
        Violation = Result.Violation,
        Statistics = Result.Statistics,
        Tolerance = Options.Tolerance,
        Layout = Layout,
        Group = Group,
        Threads = Options.Threads,
        ReadSeconds = ReadSeconds,
        TotalSeconds = TotalSeconds,
    };

    private SolveRecord Blank => Result.OnRanks is { } onRanks
        ? new(onRanks.Model, Result.Status.AsReported())
        : new(Model, Result.Status.AsReported());

    public void WriteReport(TextWriter text, string title, SolveHistory history) =>
        ReportPage.Write(text, title, Record, history, Findings());

    /// <summary>What <c>plp verify</c> would find, or nothing if there is no point or ray to check.</summary>
    private List<Finding> Findings()
    {
        try
        {
            return Result.OnRanks is { } onRanks ? [.. onRanks.Findings] : ClaimCheck.Of(Result, Options.Tolerance);
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }
}
