using ParallelLp.Core.Verification;
using ParallelLp.Domains.Reading;

namespace ParallelLp;

/// <summary>Where a result lies that rank 0 does not hold, and what the checker found there if it is proved.</summary>
internal sealed record ResultOnRanks(SpreadModel Model, Finding[] Findings);

/// <summary>
/// The answer to a model. Its vectors cover the model as written, and are empty where there is no point.
/// </summary>
public sealed partial class SolveResult
{
    internal SolveResult(Model model, SolveStatus status)
    {
        Model = model;
        Status = status;
    }

    /// <summary>The model that was solved.</summary>
    public Model Model { get; }

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>The objective at the point, or null where there is no point.</summary>
    public double? Objective { get; internal init; }

    /// <summary>The iterations of the interior-point method.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The basis changes of crossover and of the simplex method.</summary>
    public long Pivots { get; internal init; }

    /// <summary>
    /// The optimal basis, or null if the point is no vertex. With a basis, every row, bound and dual sign holds to 1e-7
    /// in the model's own units.
    /// </summary>
    public Basis? Basis { get; internal init; }

    /// <summary>The value of each variable.</summary>
    public ReadOnlyMemory<double> Values { get; internal init; }

    /// <summary>c − Aᵀ·duals, with c as written.</summary>
    public ReadOnlyMemory<double> ReducedCosts { get; internal init; }

    /// <summary>The value of each row's expression.</summary>
    public ReadOnlyMemory<double> Activities { get; internal init; }

    /// <summary>The rate at which the objective changes with each row's bound.</summary>
    public ReadOnlyMemory<double> Duals { get; internal init; }

    /// <summary>
    /// For an infeasible model, a multiplier for each row. For an unbounded one, an improving direction with an entry
    /// for each column. It is empty otherwise, and where crossed bounds need no ray.
    /// </summary>
    public ReadOnlyMemory<double> Ray { get; internal init; }

    /// <summary>
    /// The ranges of the costs and sides, if <see cref="SolverOptions.Ranging"/> asked for them and there is a basis.
    /// </summary>
    public SensitivityRanges? Ranging { get; internal init; }

    /// <summary>
    /// The few sides and bounds that make the model infeasible. It is null for any other status, and with
    /// <see cref="ConflictSearch.Off"/>. After an <see cref="IncrementalSolver"/>'s solve it is searched for when it is
    /// first read.
    /// </summary>
    public Conflict? Conflict => LazyConflict?.Value;

    /// <summary>The errors of the point, or null where there is none.</summary>
    public Accuracy? Errors { get; internal init; }

    /// <summary>The point's largest absolute violations, or null where there is no point.</summary>
    public Violation? Violation { get; internal init; }

    /// <summary>A sentence on the status, such as the rows that conflict or why there is no basis, or none.</summary>
    public string Explanation { get; internal init; } = "";

    internal Lazy<Conflict>? LazyConflict { get; init; }

    /// <summary>Whether there is a conflict to read. Asking starts no search.</summary>
    internal bool HasConflict => LazyConflict is not null;

    /// <summary>
    /// The proof in fractions, if <see cref="SolverOptions.Exact"/> asked for it and no limit came first. The
    /// objective, the point and the ray are then the doubles nearest to its numbers.
    /// </summary>
    public Certificate? Certificate { get; internal init; }

    /// <summary>
    /// What the answer does not show, such as that it hangs on the last digits of a few rows, or that the last
    /// checkpoint could not be written. There are usually none.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// Null unless the command's ranks hold the model and the point between them. <see cref="Model"/> and the vectors
    /// are then empty.
    /// </summary>
    internal ResultOnRanks? OnRanks { get; init; }

    internal SolveStatistics Statistics { get; init; } = new();
}
