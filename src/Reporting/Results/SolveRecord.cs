using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Reading;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// All that the log and the files say of a finished solve. The library's <c>SolveResult</c> explains the members that
/// it has too.
/// </summary>
internal sealed record SolveRecord
{
    private readonly Model? model;

    public SolveRecord(Model model, ReportedStatus status) =>
        (this.model, Header, Status) = (model, model.Header, status);

    /// <summary>
    /// For a result that stays on the ranks. If it has an objective, each rank keeps a <c>SlicedPoint</c>. Its vectors
    /// here are empty, and it has no ray, basis or conflict.
    /// </summary>
    public SolveRecord(SpreadModel spread, ReportedStatus status) =>
        (Spread, Header, Status) = (spread, spread.Header, status);

    public ModelHeader Header { get; }

    public ReportedStatus Status { get; }

    /// <summary>Null if rank 0 holds the model and the result.</summary>
    public SpreadModel? Spread { get; }

    public Model Model => model ?? throw new InvalidOperationException("The model is spread over the ranks.");

    /// <summary>The ranks that may help to format a result which rank 0 holds.</summary>
    public ProcessGroup? Group { get; init; }

    /// <summary>The threads with which each rank formats it, by default its share of its host's cores.</summary>
    public int? Threads { get; init; }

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
    public bool HasDecisions => HasPoint && Header.Stages is [{ Columns: > 0 }, ..]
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
            var (count, named) = (Header.RelaxedIntegers, Header.FirstRelaxedIntegers);
            string others = count > named.Length ? $" and {Units.Count(count - named.Length)} more" : "";
            return count == 0
                ? ""
                : $"Only the relaxation was solved, with {Units.Count(count, "integer variable")} "
                    + $"taken as continuous: {string.Join(", ", named)}{others}.";
        }
    }

    /// <summary>How near a limit a value is at it. An interior point only comes within its tolerance of one.</summary>
    public double Nearness => Basis is null ? Optimality.Allowance * Tolerance : 1e-12;

    public static bool IsAt(double value, double limit, double nearness) =>
        double.IsFinite(limit) && Math.Abs(value - limit) <= nearness * (1 + Math.Abs(limit));

    public bool IsAt(double value, double limit) => IsAt(value, limit, Nearness);

    public int CountOf(LineKind kind) => kind == LineKind.Column ? Header.Columns : Header.Rows;

    /// <summary>All the columns or rows of a result that rank 0 holds.</summary>
    public ResultLines Lines(LineKind kind)
    {
        var (program, none) = (Model.Written, ReadOnlyMemory<double>.Empty);
        return kind == LineKind.Column
            ? new(0, program.Columns, () => Model.PackedColumnNames,
                [
                    Values, ReducedCosts, program.Lower, program.Upper, HasColumnRay ? Ray : none,
                    Ranging?.CostLower ?? none, Ranging?.CostUpper ?? none,
                ],
                Basis?.ColumnStatus)
            : new(0, program.Rows, () => Model.PackedRowNames,
                [
                    Activities, Duals, program.RowLower, program.RowUpper, HasRowRay ? Ray : none,
                    Ranging?.SideLower ?? none, Ranging?.SideUpper ?? none,
                ],
                Basis?.RowStatus);
    }

    /// <summary>The numbers that the result has for its columns or rows.</summary>
    public Quantity[] Quantities(LineKind kind) =>
        Spread is null ? Array.FindAll(Enum.GetValues<Quantity>(), quantity => !Lines(kind)[quantity].IsEmpty)
        : HasPoint ? [Quantity.Value, Quantity.Dual, Quantity.Lower, Quantity.Upper]
        : [Quantity.Lower, Quantity.Upper];

    /// <summary>The passage that shows all that the result has for its columns or rows.</summary>
    public Passage Everything(LineKind kind, PassageStyle style) =>
        new Passage(kind, style) { HasStatuses = Basis is not null }.Showing(Quantities(kind));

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
