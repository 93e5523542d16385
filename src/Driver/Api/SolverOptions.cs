namespace ParallelLp;

/// <summary>The choices for one solve. The defaults suit nearly every model.</summary>
public sealed partial record SolverOptions
{
    /// <summary>The method aims at this relative error. A point is optimal only within 100 times it.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The most interior-point iterations of one solve.</summary>
    public int IterationLimit { get; init; } = 1000;

    /// <summary>The longest that the solve may take, or null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most bytes that a rank may use, or null for what the other ranks leave of its host.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>The threads of each rank, or null for the host's cores divided among its ranks.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the model is reduced before it is solved.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>
    /// Whether presolve also merges the rows, and the columns, that a symmetry of the model makes alike.
    /// </summary>
    public bool Symmetry { get; init; } = true;

    /// <summary>Whether rows and columns are scaled.</summary>
    public bool Scaling { get; init; } = true;

    /// <summary>The ordering of the factor.</summary>
    public OrderingMethod Ordering { get; init; }

    /// <summary>The form of the step equations that is factored.</summary>
    public NewtonSystem System { get; init; }

    /// <summary>The treatment of dense columns.</summary>
    public DenseColumns DenseColumns { get; init; }

    /// <summary>The method that does the bulk of the solve.</summary>
    public Method Method { get; init; }

    /// <summary>Whether the solve goes on from the interior point to an optimal vertex.</summary>
    public Crossover Crossover { get; init; }

    /// <summary>
    /// A basis of the model from which the simplex method starts. If its pivots pass a budget of counted work, the
    /// solve begins again with <see cref="Method"/>. With <see cref="Method.Simplex"/> there is no budget.
    /// </summary>
    public Basis? StartBasis { get; init; }

    /// <summary>
    /// An earlier result, of this model or a changed one. It serves as <see cref="StartBasis"/> does.
    /// </summary>
    public WarmStart? Start { get; init; }

    /// <summary>How the step equations are solved.</summary>
    public LinearSolver LinearSolver { get; init; }

    /// <summary>An ordering of your own, in place of <see cref="Ordering"/>.</summary>
    public IOrdering? CustomOrdering { get; init; }

    /// <summary>A linear solver of your own. It is always given ADAᵀ, and runs on rank 0 alone.</summary>
    public ILinearSolver? CustomLinearSolver { get; init; }

    /// <summary>A file that receives the method's state after every iteration.</summary>
    public string? CheckpointFile { get; init; }

    /// <summary>A checkpoint to carry on from.</summary>
    public string? ResumeFile { get; init; }

    /// <summary>Receives the log that <c>plp</c> prints, on the calling thread. By default there is none.</summary>
    public TextWriter? Log { get; init; }

    /// <summary>How finely work is cut. Tests cut it finer, so that small models use many ranks.</summary>
    internal ParallelCholesky.Analysis.Granularity? Grain { get; init; }

    /// <summary>The domains to aim at, or 0 to go by the model's size. Tests set it to cut small models.</summary>
    internal int Domains { get; init; }

    /// <summary>The most pivots of one solve, or null for no limit.</summary>
    internal long? PivotLimit { get; init; }

    /// <summary>A budget of pivoting work in place of the usual one. Tests use it to reach the fallback.</summary>
    internal long? PivotBudget { get; init; }

    /// <summary>The settings that only a PCx specs file reaches.</summary>
    internal PcxTuning Tuning { get; init; } = new();

    internal bool WantsBasis =>
        Crossover == Crossover.On || (Crossover == Crossover.Auto && Method is not (Method.Lipsol or Method.Barrier));
}
