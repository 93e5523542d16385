using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Slices;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Resolving;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Exact.Doubt;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Ends a solve with the simplex method, on rank 0. Most pivots are taken on the presolved program. Its basis is then
/// postsolved, and refined on the model as written, which alone decides the claim.
/// </summary>
internal sealed class SimplexFinish
{
    /// <summary>The counted work between two reports of progress, which is about a second's.</summary>
    private const long ReportEvery = 1_500_000_000;

    private const int LeastForThread = 20_000;

    /// <summary>A folded program with a larger share of the entries saves less than its own crossover takes.</summary>
    private const double MostFoldedShare = 0.3;

    /// <summary>The bytes of the model, its names, presolve and the points, for each entry and each line.</summary>
    private const long HeldPerEntry = 48, HeldPerLine = 120;

    /// <summary>
    /// The LU factor's bytes for each entry of the basis: twice as many, each by rows and by columns.
    /// </summary>
    private const long FactorPerEntry = 48;

    private readonly SolveContext context;
    private WorkMeter meter;
    private (WorkingProblem Problem, SimplexSolver Solver)? current;
    private Lazy<ComputationalForm>? original;
    private long nextReport = ReportEvery;

    public SimplexFinish(SolveContext context, long budget = long.MaxValue)
    {
        this.context = context;
        meter = new WorkMeter(context.Token) { Budget = budget, Pivoted = CountPivot, Checked = Limits(null) };
        meter.Memory.Limit = context.Options.MemoryLimit;
        meter.Shared = (work, pivots) => Report(meter.Spent + work, context.Statistics.Pivots + pivots);
    }

    /// <summary>After a claim, the solver that made it, which is always that of the model as written.</summary>
    public SimplexSolver? Solver => current?.Solver;

    /// <summary>After a claim of an optimum, its basis modulo a prime, if a second thread has computed that.</summary>
    public ModularVertex? ModularVertex { get; private set; }

    /// <summary>Where the method stood when it stopped, as a point of the model. Null if it had not begun.</summary>
    public Point? LastPoint => current is var (problem, solver) ? problem.Restore(solver.LastPoint()) : null;

    private RankPushes? Helpers => context.Group.Idle is { } idle ? new(idle, context.Token) : null;

    /// <summary>
    /// A prediction of rank 0's peak, with a basis whose columns are as long as the mean, slacks included.
    /// </summary>
    public static long LikelyPeak(ProgramSize model)
    {
        double meanLength = (model.Nonzeros + model.Rows) / Math.Max(1.0, (double)model.Columns + model.Rows);
        return BytesFor(model) + (long)(FactorPerEntry * meanLength * model.Rows);
    }

    /// <summary>Crosses over from a point of the problem's program.</summary>
    public SimplexResult From(WorkingProblem problem, Point point)
    {
        var whole = problem.IsFolded ? problem.Unfolded(context) : problem;
        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        context.Observer.Began(Phase.Crossover);
        if (problem.IsFolded)
            point = Unfolded(problem, point, whole);
        Open(whole).StartFrom(point, context.Team, Helpers);
        return Finish();
    }

    /// <summary>Crosses over from a point of the model itself.</summary>
    public SimplexResult FromOriginal(LinearProgram program, Point point)
    {
        var problem = WorkingProblem.ForPoints(program, context);
        return From(problem, problem.Presolved?.Reduce(point) ?? point);
    }

    public SimplexResult FromLogicals(WorkingProblem problem)
    {
        if (problem.IsFolded || problem.LacksCosts)
            problem = WorkingProblem.Of(problem.Original, context, foldSymmetry: false);
        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        Open(problem).StartFromLogicals();
        return Finish();
    }

    /// <summary>Starts from what is known of the model itself. Presolve would spoil a basis, and is left out.</summary>
    public SimplexResult From(LinearProgram program, Start start, StartBudget? budget)
    {
        if (start is Start.Factored(var kept))
        {
            (current, meter) = ((WorkingProblem.AsWritten(program), kept), kept.Solution.Meter);
            (meter.Budget, meter.Pivoted, meter.Memory.Limit) =
                (long.MaxValue, CountPivot, context.Options.MemoryLimit);
            meter.Restart(context.Token);
        }
        meter.Checked = Limits(budget);
        if (start is Start.AtPoint(var point))
            return FromOriginal(program, point);

        using var timing = context.Statistics.Time(TimedPhase.Simplex);
        context.Observer.Began(Phase.Simplex);
        if (start is Start.AtBasis(var basis))
            Open(WorkingProblem.AsWritten(program)).StartFrom(basis);
        else
            Solver!.MoveOnFromRemovedBounds();
        Solver!.Optimise();
        return Solver.Finish();
    }

    /// <summary>
    /// A point of the whole program for one of the folded. A vertex of the folded program unfolds to no vertex, but it
    /// lies on a far smaller face than an interior point does. So if that program is small, it crosses over first.
    /// </summary>
    private Point Unfolded(WorkingProblem folded, Point point, WorkingProblem whole)
    {
        if (!folded.IsEmpty && folded.Program.Matrix.Nonzeros <= MostFoldedShare * whole.Program.Matrix.Nonzeros)
        {
            var solver = Open(folded);
            solver.StartFrom(point, context.Team, Helpers);
            solver.Optimise();
            if (solver.Finish() is SimplexResult.Optimal optimal)
                point = optimal.Vertex.Point;
        }
        point = folded.Restore(point);
        return whole.Presolved?.Reduce(point) ?? point;
    }

    /// <summary>Replaces the current solver, whose memory the new one can then reuse.</summary>
    private SimplexSolver Open(WorkingProblem problem)
    {
        current = null;
        Heap.Sweep();
        meter.Memory.ReleaseTo(0);
        meter.Memory.Hold(BytesFor(ProgramSize.Of(problem.Original)));
        var form = original ??= FormOfOriginal(problem);
        var solver = new SimplexSolver(problem.IsPresolved ? FormOf(problem) : form.Value, meter)
        {
            RefinesToLastDigits = !problem.IsPresolved && !BudgetsOf(problem).IsSmall,
        };
        current = (problem, solver);
        return solver;
    }

    /// <summary>
    /// All but the factor's entries. The original's solver is counted from the start, so that a solve that could not
    /// finish is refused before it pivots. The model and presolve's copy and log are held meanwhile.
    /// </summary>
    private static long BytesFor(ProgramSize model)
    {
        long held = HeldPerEntry * model.Nonzeros + HeldPerLine * ((long)model.Rows + model.Columns);
        return RankMemory.ProcessBytes + held + BasicSolution.BytesFor(model.Rows, model.Columns, model.Nonzeros);
    }

    /// <summary>It is scaled whatever the options say, because the simplex method's tolerances rely on that.</summary>
    private static ComputationalForm FormOf(WorkingProblem problem) => new(problem.Program, problem.Scales);

    /// <summary>
    /// A presolved program's basis will be needed on the original. A second thread prepares that meanwhile, if the
    /// solve has one and the program is large enough to repay starting it. A model by domains is scaled on all ranks.
    /// </summary>
    private Lazy<ComputationalForm> FormOfOriginal(WorkingProblem problem)
    {
        var (program, byDomains) = (problem.Original, problem.Cut?.Scale(isReduced: false));
        ComputationalForm Form() => new(program, byDomains ?? Scales.Of(program));
        return problem.IsPresolved && HasThreadFor(problem) ? context.Ahead.Start(_ => Form()) : new(Form);
    }

    private SimplexResult Finish()
    {
        context.Observer.Began(Phase.Simplex);
        var problem = current!.Value.Problem;
        if (!problem.IsPresolved)
            return Solver!.Finish();
        var basis = OptimalBasisOfOriginal();
        var solver = Open(WorkingProblem.AsWritten(problem.Original));
        var solution = solver.Solution;
        solution.Place(basis);

        using var early = BeginTestForDoubt(problem, solution);
        solution.FactorBasicVariables();
        var result = solver.Finish();
        ModularVertex = result is SimplexResult.Optimal ? early?.For(solution.Status) : null;
        return result;
    }

    private Basis OptimalBasisOfOriginal()
    {
        var (problem, solver) = current!.Value;
        solver.Optimise();
        return problem.RestoreBasis(solver.Solution.Point, solver.Solution.Basis);
    }

    /// <summary>The test itself gets at least these budgets, so it would come to the same on one thread.</summary>
    private EarlyModularVertex? BeginTestForDoubt(WorkingProblem problem, BasicSolution solution)
    {
        var budgets = BudgetsOf(problem);
        return HasThreadFor(problem) && context.Options is { Exact: false, MemoryLimit: null }
            && (budgets.CoversSlightDoubt || !LastDigits.HasComputed(problem.Original))
                ? new EarlyModularVertex(solution, budgets.Doubt, context.Token)
                : null;
    }

    private Budgets BudgetsOf(WorkingProblem problem) => new(ProgramSize.Of(problem.Original), context.Options);

    private bool HasThreadFor(WorkingProblem problem) =>
        context.Team.Size > 1 && problem.Original.Matrix.Nonzeros > LeastForThread;

    /// <summary>What the meter is to check beside its own budget, if anything.</summary>
    private Action<double>? Limits(StartBudget? budget) => budget is null && context.Options.PivotLimit is null
        ? null
        : work =>
        {
            context.ThrowIfAtPivotLimit();
            budget?.Check(work);
        };

    private void CountPivot() => Report(meter.Spent, ++context.Statistics.Pivots);

    private void Report(long work, long pivots)
    {
        if (work < nextReport)
            return;
        nextReport = work + ReportEvery;
        context.Observer.Pivoted(pivots, context.Statistics.Elapsed);
    }
}
