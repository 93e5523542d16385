namespace ParallelLp.Options;

/// <summary>
/// Every option of a solve. The command and its help, the C library, Python and the page's form are all made from these
/// rows. An option that <c>Sets</c> a member of <see cref="SolverOptions"/> needs no other code, and a choice among
/// those has the library's default as its first word.
/// </summary>
internal static class OptionTable
{
    private const double LongestSeconds = 1e9;
    private const string FirstIsDefault = "the first word is the default";

    public static readonly Option<string> Solution =
        Option.Output("--solution", "solution.csv", "The solution as a table, or as CSV if FILE ends in .csv");

    public static readonly Option<string> Json =
        Option.Output("--json", "result.json", "The result as JSON; - is standard output");

    public static readonly Option<string> Report =
        Option.Output("--report", "report.html", "A self-contained HTML report");

    public static readonly Option<string> Trace =
        Option.Output("--trace", "trace.json", "Every task and message of every rank, for Perfetto");

    public static readonly Option<bool> Quiet = Option.Flag("--quiet", "Print only the status and the objective");

    public static readonly Option<string> Start =
        Option.Input("--start", "Start from an earlier JSON result, matched to the model by names");

    public static readonly Option<bool> Ranging =
        Option.Flag("--ranging", "Add the range over which each cost and side keeps the basis optimal")
            .Sets((solver, on) => solver with { Ranging = on });

    public static readonly Option<string> BasisOut =
        Option.Output("--basis-out", "basis.bas", "The optimal basis, in MPS's format");

    public static readonly Option<string> BasisIn =
        Option.Input("--basis-in", "Start the simplex method from this basis");

    public static readonly Option<string> ConflictOut =
        Option.Output("--conflict-out", "conflict.lp", "The conflict in an infeasible model, as an .lp or .mps file");

    /// <summary>It lifts no budget and gives no warning, so that the page can ask for it in every solve.</summary>
    public static readonly Option<string> ConflictIfFound =
        ConflictOut with { Name = "--ui-conflict", IsHidden = true };

    public static readonly Option<bool> Exact =
        Option.Flag("--exact", "Solve the decimals as written in rational arithmetic, with no tolerance")
            .Sets((solver, on) => solver with { Exact = on });

    public static readonly Option<string> Certificate =
        Option.Output("--certificate", "certificate.json", "The exact proof, for plp verify. It implies --exact");

    public static readonly Option<double> Tolerance = new Option<double>(
            "--tolerance", "T", "Aim at errors of T (default 1e-8). 'optimal' needs 100 T", Words.Fraction)
        .Sets((solver, tolerance) => solver with { Tolerance = tolerance });

    public static readonly Option<double> TimeLimit = new Option<double>(
            "--time-limit", "SECONDS", "Stop with the best point this long after the process started",
            word => Math.Min(Words.NotNegative(word), LongestSeconds))
        .Sets((solver, seconds) => solver with { TimeLimit = TimeSpan.FromSeconds(seconds) });

    public static readonly Option<int> IterationLimit = new Option<int>(
            "--iteration-limit", "N", "Stop with the best point after N iterations", word => Words.Integer(word, 0))
        .Sets((solver, limit) => solver with { IterationLimit = limit });

    public static readonly Option<int> PivotLimit = new Option<int>(
            "--pivot-limit", "N", "Stop after N pivots of the simplex method", word => Words.Integer(word, 0))
        .Sets((solver, limit) => solver with { PivotLimit = limit });

    public static readonly Option<string> Checkpoint =
        Option.Output("--checkpoint", "checkpoint.state", "Save the method's state after every iteration")
            .Sets((solver, path) => solver with { CheckpointFile = path });

    public static readonly Option<string> Resume =
        Option.Input("--resume", "Carry on from a checkpoint, on any number of ranks")
            .Sets((solver, path) => solver with { ResumeFile = path });

    public static readonly Option<Crossover> Crossover = Option.Choice(
            "--crossover", "Go on to a vertex: within a budget of work, at any cost, or not",
            ("auto", ParallelLp.Crossover.Auto), ("on", ParallelLp.Crossover.On), ("off", ParallelLp.Crossover.Off))
        .Sets((solver, crossover) => solver with { Crossover = crossover });

    public static readonly Option<ConflictSearch> Conflict = Option.Choice(
            "--conflict", "Find the few rows in conflict: within a budget, fully, or not",
            ("auto", ConflictSearch.Auto), ("on", ConflictSearch.On), ("off", ConflictSearch.Off))
        .Sets((solver, search) => solver with { Conflict = search });

    public static readonly Option<ObjectiveSense> Sense = Option.Choice(
        "--sense", "Override the file's sense", ("min", ObjectiveSense.Minimize), ("max", ObjectiveSense.Maximize));

    public static readonly Option<string> ObjectiveRow =
        Option.NameInModel("--objective", "The N row that is the objective");

    public static readonly Option<string> RhsSet = Option.NameInModel("--rhs", "The RHS set to use");
    public static readonly Option<string> RangesSet = Option.NameInModel("--ranges", "The RANGES set to use");
    public static readonly Option<string> BoundsSet = Option.NameInModel("--bounds", "The BOUNDS set to use");

    public static readonly OptionGroup StoppingGroup =
        new("Stopping and resuming", Tolerance, TimeLimit, IterationLimit, PivotLimit, Checkpoint, Resume);

    public static readonly OptionGroup ResourceGroup = new(
        "Resources",
        Threads("Threads per rank (default: the host's cores divided among its ranks)")
            .Sets((solver, threads) => solver with { Threads = threads }),
        MemoryLimit("Memory per rank (default: what the host has left)")
            .Sets((solver, bytes) => solver with { MemoryLimit = bytes }));

    public static readonly OptionGroup MethodGroup = new(
        "Method",
        Option.Choice(
                "--method", "An interior-point method, or the simplex method alone",
                ("pcx", Method.Pcx), ("lipsol", Method.Lipsol), ("barrier", Method.Barrier),
                ("simplex", Method.Simplex))
            .Sets((solver, method) => solver with { Method = method }),
        Crossover,
        Conflict,
        Option.Choice(
                "--linear-solver", "Factor in every iteration, or reuse factors while that pays",
                ("direct", LinearSolver.Direct), ("adaptive-pcg", LinearSolver.AdaptivePcg))
            .Sets((solver, linear) => solver with { LinearSolver = linear }))
    { Remark = FirstIsDefault };

    /// <summary>The options that decide what is factored.</summary>
    public static readonly OptionGroup SystemGroup = new(
        "Linear system",
        Option.Switch("--presolve", "Reduce the model first").Sets((solver, on) => solver with { Presolve = on }),
        Option.Switch("--symmetry", "Let presolve merge rows and columns that are alike by symmetry")
            .Sets((solver, on) => solver with { Symmetry = on }),
        Option.Switch("--scaling", "Scale rows and columns").Sets((solver, on) => solver with { Scaling = on }),
        Option.Choice(
                "--ordering", "Nested dissection, minimum degree, reverse Cuthill-McKee, or an installed METIS",
                ("auto", OrderingMethod.Auto), ("nd", OrderingMethod.NestedDissection),
                ("mmd", OrderingMethod.MinimumDegree), ("rcm", OrderingMethod.ReverseCuthillMcKee),
                ("metis", OrderingMethod.Metis))
            .Sets((solver, ordering) => solver with { Ordering = ordering }),
        Option.Choice(
                "--system", "Factor ADA', A'DA or the whole Newton system",
                ("auto", NewtonSystem.Auto), ("normal", NewtonSystem.Normal), ("transposed", NewtonSystem.Transposed),
                ("augmented", NewtonSystem.Augmented))
            .Sets((solver, system) => solver with { System = system }),
        Option.Choice(
                "--dense-columns", "How to keep them from filling the factor",
                ("auto", DenseColumns.Auto), ("off", DenseColumns.Off), ("border", DenseColumns.Border),
                ("woodbury", DenseColumns.Woodbury), ("split", DenseColumns.Split))
            .Sets((solver, treatment) => solver with { DenseColumns = treatment }))
    { Remark = FirstIsDefault };

    /// <summary>The options that say which model a file means.</summary>
    public static readonly OptionGroup ModelGroup = new("Model", Sense, ObjectiveRow, RhsSet, RangesSet, BoundsSet)
    {
        Remark = "the file's first row or set is the default",
    };

    /// <summary>The options that say how to solve, as opposed to what to read and what to give back.</summary>
    public static readonly OptionGroup[] SolverGroups = [StoppingGroup, ResourceGroup, MethodGroup, SystemGroup];

    public static readonly OptionGroup[] Groups =
    [
        new("Output", Solution, Json, Report, Trace, Quiet),
        new("Start", Start),
        new("Bases, ranges and conflicts", Ranging, BasisOut, BasisIn, ConflictOut, ConflictIfFound),
        new("Proof", Exact, Certificate),
        .. SolverGroups,
        ModelGroup,
    ];

    public static IEnumerable<Option> All => Groups.SelectMany(group => group.Options);

    public static Option<int> Threads(string description) =>
        new("--threads", "N", description, word => Words.Integer(word, 1, SolverOptions.MostThreads))
        {
            HasVariable = true,
        };

    /// <summary>It is typed in mebibytes, and read in bytes.</summary>
    public static Option<long> MemoryLimit(string description) =>
        new("--memory-limit", "MIB", description, word => (long)Math.Ceiling(Words.Positive(word) * (1 << 20)))
        {
            HasVariable = true,
        };
}
