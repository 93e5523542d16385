namespace ParallelLp;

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

    /// <summary>The iterations taken, over all attempts.</summary>
    public int Iterations { get; internal init; }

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

    /// <summary>The errors of the point, or null where there is none.</summary>
    public Accuracy? Errors { get; internal init; }

    /// <summary>One sentence on why the status holds, such as the rows that conflict. It may be empty.</summary>
    public string Explanation { get; internal init; } = "";

    internal SolveStatistics Statistics { get; init; } = new();
}
