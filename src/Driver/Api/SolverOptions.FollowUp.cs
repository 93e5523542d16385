namespace ParallelLp;

public sealed partial record SolverOptions
{
    /// <summary>
    /// Whether the result gets <see cref="SolveResult.Ranging"/>. That needs a basis, so it lifts the budget of
    /// <see cref="Crossover.Auto"/>. After <see cref="Crossover.Off"/> there may be no basis, and so no ranges.
    /// </summary>
    public bool Ranging { get; init; }

    /// <summary>
    /// Whether an infeasible model is reduced to a small conflict, and an unbounded one to a sparse ray.
    /// </summary>
    public ConflictSearch Conflict { get; init; }

    /// <summary>
    /// Whether the model is solved in rational arithmetic, with no tolerance, and the result gets a
    /// <see cref="SolveResult.Certificate"/>. That needs a basis, whatever <see cref="Crossover"/> says. A model
    /// from an MPS or LP file is taken as its decimals, and any other, or an edited one, as its doubles.
    /// </summary>
    /// <seealso cref="ReadOptions.KeepLongDecimals"/>
    public bool Exact { get; init; }

    /// <summary>
    /// Whether the search of <see cref="ConflictSearch.Auto"/> waits until the conflict is first read. A log reads it
    /// at once.
    /// </summary>
    internal bool DefersConflict { get; init; }

    /// <summary>Whether the command is to write the basis to a file.</summary>
    internal bool SavesBasis { get; init; }

    /// <summary>Whether the solve is to end at an interior point, where it can.</summary>
    internal bool RulesOutBasis =>
        Crossover == Crossover.Off && !Exact && Method != Method.Simplex && StartBasis is null;

    /// <summary>Whatever needs a basis lifts the budget for finding one.</summary>
    internal SolverOptions WithBasisIfNeeded() =>
        (Ranging || SavesBasis || Exact) && !RulesOutBasis ? this with { Crossover = Crossover.On } : this;
}
