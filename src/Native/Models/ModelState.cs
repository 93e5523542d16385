using System.Diagnostics.CodeAnalysis;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Driver.Resolving;

namespace ParallelLp.Native.Models;

/// <summary>What a <c>plp_model</c> stands for: a linear program, its options, its basis and its last result.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and another thread may yet cancel it.")]
internal sealed class ModelState
{
    private static readonly Model Empty = new ModelBuilder().Build();

    /// <summary>A brief solve's pivots, times the model's entries and lines, stay below this.</summary>
    private const long BriefWork = 20_000_000;

    /// <summary>With room for fewer pivots, the model is so large that its first factor may not be brief.</summary>
    private const long FewestBriefPivots = 100;

    private SolveMemory? memory;
    private SolveResult? result;
    private volatile CancellationTokenSource? running;
    private int isTaken;

    /// <summary>Those of the last solve. It is null if that needed more than pivots.</summary>
    private long? lastPivots;

    /// <summary>The caller's basis, which serves one solve. Like the next, it follows edits by its names.</summary>
    private WarmStart? givenBasis;

    /// <summary>The last optimal basis. The memory has its own, so this is for a copy, which has no memory.</summary>
    private WarmStart? lastBasis;

    public EditedModel Edited { get; private set; } = new(Empty);

    public NamedOptions Options { get; } = new();

    public List<ModelWarning> Warnings { get; } = [];

    /// <summary>Hears of each iteration.</summary>
    public Func<IterationInfo, bool>? ShouldStop { get; set; }

    public TextWriter? Log { get; set; }

    public bool DefersConflict { get; set; }

    /// <summary>The linear program with all the edits so far.</summary>
    public Model Program => Edited.Program;

    public SolveResult Result =>
        result ?? throw new Refusal(Code.Absent, "the model has not been solved since it last changed");

    /// <summary>Where the next solve would start.</summary>
    public Basis StartBasis =>
        Fitted(givenBasis ?? lastBasis, Program) ?? throw new Refusal(Code.Absent, "the model has no basis");

    public bool TryTake() => Interlocked.Exchange(ref isTaken, 1) == 0;

    public void Release() => Volatile.Write(ref isTaken, 0);

    public void Replace(Model program) =>
        (Edited, memory, result, givenBasis, lastBasis) = (new(program), null, null, null, null);

    /// <summary>Another thread may be using the source. What is taken from it never changes, so it is shared.</summary>
    public void Copy(ModelState source)
    {
        var (program, itsResult) = (source.Program, source.result);
        CopyBasis(source);
        (Edited, result) = (new(program), itsResult?.Model == program ? itsResult : null);
    }

    public void CopyBasis(ModelState source) =>
        (memory, givenBasis, lastBasis) = (null, null, source.givenBasis ?? source.lastBasis);

    public void SetBasis(Basis basis) => givenBasis = WithNames(basis, Program);

    public void Read(string path)
    {
        Warnings.Clear();
        var reading = new ReadOptions { Warn = Warnings.Add, KeepLongDecimals = Options.Current.Exact };
        Replace(Model.Read(path, reading, BeginCancellable().Token));
    }

    public void Write(string path)
    {
        Warnings.Clear();
        Program.Write(path, Warnings.Add);
    }

    public void ReadBasis(string path)
    {
        Warnings.Clear();
        SetBasis(BasisFile.Read(path, Program, Warnings.Add));
    }

    public void WriteBasis(string path)
    {
        Warnings.Clear();
        var basis = StartBasis;
        if (basis.Columns.Count(BasisStatus.Basic) + basis.Rows.Count(BasisStatus.Basic) != basis.Rows.Length)
            throw new Refusal(Code.Absent, "the basis has not one basic entry for each row: solve the model first");
        BasisFile.Write(path, Program, basis);
    }

    public void Edit(Action<Editor> edit)
    {
        Edited.Edit(edit);
        result = null;
    }

    public void SetObjective(ObjectiveSense sense, double constant)
    {
        Edited.SetObjective(sense, constant);
        result = null;
    }

    public void Solve() => Solve(Options.Current);

    /// <summary>
    /// Solves only if a few pivots from the last basis will do. They are tried only if the last solve took far fewer,
    /// or a loop of longer solves would pay for the attempt each time.
    /// </summary>
    public bool TrySolveBriefly()
    {
        var (options, program) = (Options.Current, Program);
        long most = BriefWork / (1L + program.NonzeroCount + program.RowCount + program.ColumnCount);
        bool needsOnlyPivots = options is { WantsBasis: true, Exact: false, Ranging: false, PivotLimit: null }
            && options.Conflict != ConflictSearch.On && memory is not null && givenBasis is null;
        bool isWatched = Log is not null || ShouldStop is not null;
        if (!needsOnlyPivots || isWatched || most < FewestBriefPivots || !(lastPivots <= most / 4))
            return false;
        Solve(options with { PivotLimit = most, IterationLimit = 0 });
        if (result!.Status != SolveStatus.IterationLimit && result.Pivots < most)
            return true;
        result = null;
        return false;
    }

    /// <summary>Any thread may call it at any time.</summary>
    public void Cancel() => running?.Cancel();

    private void Solve(SolverOptions options)
    {
        var (program, cancellation) = (Program, BeginCancellable());
        bool resumes = memory is null && (options.WantsBasis || options.Method == Method.Simplex);
        var start = Fitted(givenBasis ?? (resumes ? lastBasis : null), program);
        options = options with { StartBasis = start, Log = Log, DefersConflict = DefersConflict };
        (result, givenBasis, lastBasis) = (null, null, givenBasis ?? lastBasis);
        result = Solver.SolveWith(memory ??= new(), program, options, Report, cancellation.Token);
        lastPivots = result.Iterations == 0 ? result.Pivots : null;
        if (result.Basis is { } basis)
            lastBasis = WithNames(basis, program);
        if (result.Iterations == 0)
            LoopSweeper.AfterResolve();

        void Report(IterationInfo iteration)
        {
            if (ShouldStop?.Invoke(iteration) == true)
                cancellation.Cancel();
        }
    }

    private static Basis? Fitted(WarmStart? named, Model program) => (named?.For(program) as Start.AtBasis)?.Basis;

    private static WarmStart WithNames(Basis basis, Model program) =>
        new(program.PackedColumnNames, program.PackedRowNames, basis);

    private CancellationTokenSource BeginCancellable() => running = new CancellationTokenSource();
}
