using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// All that the log and the files say of a finished solve. The library's <c>SolveResult</c> explains the members that
/// it has too.
/// </summary>
internal sealed record SolveRecord(Model Model, ReportedStatus Status)
{
    private const int MostNamed = 5;

    public string Explanation { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the result has a certificate.</summary>
    public bool IsExact { get; init; }

    public double? Objective { get; init; }

    public int Iterations { get; init; }

    public long Pivots { get; init; }

    public ReadOnlyMemory<double> Values { get; init; }

    public ReadOnlyMemory<double> ReducedCosts { get; init; }

    public ReadOnlyMemory<double> Activities { get; init; }

    public ReadOnlyMemory<double> Duals { get; init; }

    public ReadOnlyMemory<double> Ray { get; init; }

    public Basis? Basis { get; init; }

    public SensitivityRanges? Ranging { get; init; }

    public ConflictRecord? Conflict { get; init; }

    public Accuracy? Errors { get; init; }

    public Violation? Violation { get; init; }

    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>The tolerance that was asked for.</summary>
    public double Tolerance { get; init; }

    /// <summary>The ranks, threads and kernels, in words.</summary>
    public string Layout { get; init; } = "";

    /// <summary>The time taken to read the model.</summary>
    public double ReadSeconds { get; init; }

    /// <summary>The time from the start of the run to the end of the solve.</summary>
    public double TotalSeconds { get; init; }

    public bool HasPoint => Objective is not null;

    /// <summary>Whether the model is stochastic, and the point has a first stage that could be acted on.</summary>
    public bool HasDecisions => HasPoint && Model.Stages is [{ Columns: > 0 }, ..]
        && Status is not (ReportedStatus.Infeasible or ReportedStatus.Unbounded);

    public bool HasRowRay => Status == ReportedStatus.Infeasible && !Ray.IsEmpty;

    public bool HasCrossedBounds => Status == ReportedStatus.Infeasible && Ray.IsEmpty;

    public bool HasColumnRay => Status == ReportedStatus.Unbounded && !Ray.IsEmpty;

    /// <summary>The point's absolute violations in words, or nothing where there is no point.</summary>
    public string LargestViolations => Violation is not { } violation
        ? ""
        : $"largest absolute violation: primal {Units.Error(violation.Primal)}"
            + (HasColumnRay ? "" : $", dual {Units.Error(violation.Dual)}");

    /// <summary>A sentence for a point that is no vertex, and else nothing.</summary>
    public string MissingBasis => HasPoint && Basis is null ? $"No basis; {LargestViolations}." : "";

    /// <summary>A sentence that names the integer variables which were solved as continuous, or nothing.</summary>
    public string Relaxation
    {
        get
        {
            int[] columns = Model.RelaxedIntegers;
            string names = string.Join(", ", columns.Take(MostNamed).Select(column => Model.ColumnNames[column]));
            string others = columns.Length > MostNamed ? $" and {Units.Count(columns.Length - MostNamed)} more" : "";
            return columns.Length == 0
                ? ""
                : $"Only the relaxation was solved, with {Units.Count(columns.Length, "integer variable")} "
                    + $"taken as continuous: {names}{others}.";
        }
    }

    /// <summary>Whether a value is at a limit. An interior point only comes within its tolerance of one.</summary>
    public bool IsAt(double value, double limit) => double.IsFinite(limit) && Math.Abs(value - limit)
        <= (Basis is null ? Optimality.Allowance * Tolerance : 1e-12) * (1 + Math.Abs(limit));

    /// <summary>
    /// The time by phase. "Other" is start-up, vector work, postsolve and the final check.
    /// </summary>
    public (string Name, double Seconds)[] Phases()
    {
        var spent = Statistics.Seconds;
        double other = TotalSeconds - ReadSeconds - spent.Presolve - spent.Analyse - spent.Factor - spent.Solve
            - spent.Simplex;
        return
        [
            ("read", ReadSeconds),
            ("presolve", spent.Presolve),
            ("analyse", spent.Analyse),
            ("factor", spent.Factor),
            ("solve", spent.Solve),
            ("simplex", spent.Simplex),
            ("other", Math.Max(0, other)),
        ];
    }
}
