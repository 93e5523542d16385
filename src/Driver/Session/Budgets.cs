using ParallelLp.Domains.Slices;
using ParallelLp.Driver.InteriorPoint;

namespace ParallelLp.Driver.Session;

/// <summary>
/// All the limits on the simplex method's work in one solve. They count operations, of which one core does about 10⁹ in
/// a second, and never read a clock or the number of ranks, or the answer would depend on those.
/// </summary>
/// <param name="Model">The size of the model as written.</param>
/// <param name="Options">They can lift a budget.</param>
/// <param name="Iterations">The work of the interior-point runs so far.</param>
internal sealed record Budgets(ProgramSize Model, SolverOptions Options, CountedWork Iterations = default)
{
    public const long Unlimited = long.MaxValue;

    /// <summary>The simplex method solves a model up to this size in about a second, however it begins.</summary>
    private const int SmallRows = 3_000, SmallNonzeros = 100_000;

    /// <summary>
    /// Reading, presolve and analysis take this much for each entry of A, and for each row and column.
    /// </summary>
    private const double PerEntry = 300, PerLine = 2_000;

    /// <summary>Flops in dense kernels, and entries streamed in order, that take as long as one operation.</summary>
    private const double FlopsPerOperation = 40, EntriesPerOperation = 2;

    /// <summary>
    /// Unasked work gets this share of the solve's, since it has one thread where the solve had several.
    /// </summary>
    private const double SerialShare = 0.7;

    /// <summary>What any model gets for a vertex, for a smaller conflict, and for pivots from a start.</summary>
    private const double VertexFloor = 5e8, ConflictFloor = 1e8, StartFloor = 3e7;

    /// <summary>
    /// Beyond this much work, the solve may have had hundreds of cores, and serial work gets only the fourth root of
    /// the excess.
    /// </summary>
    private const double LargeSolve = 4e9;

    /// <summary>
    /// Crossover works on the whole of a model that symmetry has folded, and must not cost all that folding saved. So
    /// there it gets this share of the iterations' work, and as a floor only what a small model needs.
    /// </summary>
    private const double FoldedShare = 0.25, FoldedFloor = 1e8;

    /// <summary>Where the simplex method is the last way to an answer, it gets this many times more.</summary>
    private const double WithoutAnswer = 3;

    /// <summary>
    /// A conflict that somebody reads was asked for, and gets this much, and more for each entry of A.
    /// </summary>
    private const double AskedFloor = 2e9, AskedPerEntry = 4_000;

    /// <summary>
    /// A model of up to this many entries gets a floor for exact arithmetic that nearly always covers it.
    /// </summary>
    private const int TinyNonzeros = 10_000;

    private const double DoubtFloor = 3e7, TinyDoubtFloor = 2e9, SlightShare = 0.1;

    /// <summary>A low estimate of exact arithmetic's work to reach another basis, for each entry and line.</summary>
    private const double LeastExactWork = 250;

    /// <summary>
    /// A model by domains of up to this many entries is gathered on rank 0 for work that nobody has asked for. It is a
    /// fixed count and not what fits in memory, so that the answer does not depend on the machine.
    /// </summary>
    private const int MostNonzerosToGather = 12_000_000;

    public bool MayGather => IsGatheredUnasked(Model) || Options.Crossover == ParallelLp.Crossover.On;

    public bool IsTiny => IsSmall && Model.Nonzeros <= TinyNonzeros;

    public bool IsSmall => Model.Rows <= SmallRows && Model.Nonzeros <= SmallNonzeros;

    /// <summary>The work of the solve so far, or of one from scratch if the iterations are a forecast.</summary>
    public double Solve => PerEntry * Model.Nonzeros + PerLine * ((double)Model.Rows + Model.Columns) + OfRuns;

    /// <summary>For pivots from a start. A useless start so at most doubles the work.</summary>
    public double FromStart => StartFloor + InProportion(Solve);

    /// <summary>For the simplex method on a small model, before the homogeneous method has had its turn.</summary>
    public long FirstTry => Options.PivotBudget ?? (long)Math.Max(VertexFloor, Unasked);

    /// <summary>For the simplex method when every interior-point run has failed.</summary>
    public long LastResort => OfPivots(WithoutAnswer * Math.Max(Unasked, LargeSolve));

    /// <summary>For a smaller conflict or a sparser ray that nobody has asked for.</summary>
    public long Conflict => OfSearch(Math.Max(ConflictFloor, Unasked));

    public long AskedConflict => Math.Max(OfSearch(AskedFloor + AskedPerEntry * Model.Nonzeros), Conflict);

    private double Unasked => InProportion(SerialShare * Solve);

    private double OfRuns =>
        Iterations.FactorFlops / FlopsPerOperation + Iterations.StreamedEntries / EntriesPerOperation;

    public static bool IsGatheredUnasked(ProgramSize model) => model.Nonzeros <= MostNonzerosToGather;

    /// <summary>For crossover from an interior point that is an answer already.</summary>
    public long Crossover(bool isFolded)
    {
        double usual = Math.Max(VertexFloor, Unasked);
        return OfPivots(isFolded ? Math.Clamp(FoldedShare * OfRuns, FoldedFloor, usual) : usual);
    }

    /// <summary>
    /// For exact arithmetic that nobody has asked for.
    /// </summary>
    public long Doubt => (long)((IsTiny ? TinyDoubtFloor : DoubtFloor) + Unasked);

    /// <summary>The same where the doubt most likely comes from the last bits of computed numbers.</summary>
    public long SlightDoubt => (long)(DoubtFloor + SlightShare * Unasked);

    /// <summary>
    /// Whether that could change an answer, which takes two exact solves of a basis and the pivots between them. A
    /// small model always gets its try.
    /// </summary>
    public bool CoversSlightDoubt =>
        IsSmall || SlightDoubt >= LeastExactWork * ((double)Model.Nonzeros + Model.Rows + Model.Columns);

    private static double InProportion(double work) =>
        work <= LargeSolve ? work : LargeSolve * Math.Sqrt(Math.Sqrt(work / LargeSolve));

    private long OfPivots(double budget) =>
        Options.Crossover == ParallelLp.Crossover.On ? Unlimited : Options.PivotBudget ?? (long)budget;

    private long OfSearch(double budget) => Options.Conflict == ConflictSearch.On ? Unlimited : (long)budget;
}
