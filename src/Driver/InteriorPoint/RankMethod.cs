using System.Diagnostics;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Adaptive;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>What rank 0 asks of all ranks, itself included.</summary>
internal enum Request
{
    /// <summary>Computes the starting point.</summary>
    Start,

    /// <summary>Computes the residuals of the current point. A step ends with this.</summary>
    Measure,
    Step,

    /// <summary>A step that may raise μ, for a run that has stopped gaining.</summary>
    RecentringStep,
    KeepAsBest,
    GatherBest,
    GatherPoint,

    /// <summary>Saves or restores the vectors, and what the method remembers.</summary>
    TransferState,
    TransferRegularisation,

    /// <summary>Changes to the homogeneous method, for a new run on the same factor.</summary>
    BeginHomogeneous,

    /// <summary>The same, and drops the costs for good.</summary>
    BeginWithoutCosts,

    /// <summary>Makes the starting point from a guess at the solution, which rank 0 deals out.</summary>
    StartNear,
}

/// <summary>
/// One rank's part of an interior-point run. Within a request every rank runs the same code on its own entries. Each
/// branch there depends only on reductions, which give all ranks the same bits, so none has to be told what to do next.
/// </summary>
internal sealed class RankMethod : IComputation
{
    private readonly MethodSettings settings;
    private readonly IDisposable? memory;
    private readonly Iterate direction;
    private readonly RefinementTolerance? refinement;
    private readonly Collectors collectors;
    private readonly KktVector best;
    private MethodState state;
    private IMethod method;
    private DynamicRegularisation regulariser;

    /// <param name="settings">How to iterate.</param>
    /// <param name="part">The rank's part of the problem. It is not kept.</param>
    /// <param name="factor">Its part of the factor, and what frees that.</param>
    /// <param name="map">On rank 0, where every entry lives.</param>
    /// <param name="ranks">All of them construct their parts together.</param>
    /// <param name="team">The rank's threads.</param>
    public RankMethod(
        MethodSettings settings, ProblemPart part, (IFactor Solver, IDisposable? Memory) factor, EntryMap map,
        Communicator ranks, ThreadTeam team)
    {
        (this.settings, memory) = (settings, factor.Memory);
        var space = new Workspace(part.Form, part.Matrix, part.VectorLengths, ranks, team);
        var whole = part.Dense is { } dense ? new WoodburyFactor(space, dense, factor.Solver) : factor.Solver;
        var (system, residuals) = (new ReducedSystem(space, part.System, whole), new Residuals(space));
        IStepSolver solver = settings switch
        {
            { PcgBudget: { } budget } => new AdaptivePcg(space, system, whole, residuals, budget),
            { CgBudget: { } budget } => new IterativeFirstSolver(
                new HeldColumnsCg(space, system, part.System!.IsHeld, part.Held!), new DirectSolver(space, system),
                residuals, budget),
            _ => new DirectSolver(space, system),
        };
        state = new MethodState(space, system, solver, residuals, settings.Tolerance);
        method = settings.Method switch
        {
            Method.Lipsol => new LipsolMethod(state),
            Method.Barrier => new BarrierMethod(state),
            _ => new PcxMethod(state, settings),
        };
        (direction, best) = (Iterate.Scratch(space), new KktVector(space.RowVector(), space.ColumnVector()));
        regulariser = new DynamicRegularisation(state, method, homogeneous: false);
        refinement = settings.Refines ? new RefinementTolerance(residuals, settings.Tolerance) : null;
        collectors = new Collectors(space, map);
    }

    /// <summary>How checkpoints take the vectors, where rank 0 must not hold one whole.</summary>
    public ArchivedVectors? Streams { get; init; }

    /// <summary>This rank's entries of the best y and x so far.</summary>
    public KktVector Best => best;

    public KktVector Current => new(state.Point.Y, state.Point.X);

    public LocalForm Form => state.Form;

    public FormTotals Totals => state.Form.Whole;

    /// <summary>Those of the point that was last measured.</summary>
    public Residuals Residuals => state.Residuals;

    public Embedding Embedding => state.Embedding;

    /// <summary>The one figure of that point that the method holds against the tolerance.</summary>
    public double Error { get; private set; }

    /// <summary>The lengths of the last step.</summary>
    public PrimalDual Step { get; private set; }

    public int Correctors => method.Correctors;

    /// <summary>False if the last step could not be taken.</summary>
    public bool HasMoved => regulariser.IsUsable;

    /// <summary>The part of a rank other than 0.</summary>
    public static IComputation Load(PeerStream stream, Communicator ranks, ThreadTeam team)
    {
        var (settings, part) = (stream.TakeValue<MethodSettings>(), ProblemPart.Take(stream));
        var factor = RankFactor.Create(RankPart.Take(stream), VectorRoutes.Take(stream), ranks, team);
        var solver = new DistributedFactor(factor, new StatisticsRecorder());
        return new RankMethod(settings, part, (solver, factor), EntryMap.Empty, ranks, team);
    }

    public void Execute(int request)
    {
        state.Space.Ranks.Tracer?.Begin(Operation.Vectors);
        switch ((Request)request)
        {
            case Request.Start:
                method.Start();
                break;
            case Request.StartNear:
                StartNear(new KktVector([], []));
                break;
            case Request.Measure:
                Measure();
                break;
            case Request.Step or Request.RecentringStep:
                TakeStep(recentres: (Request)request == Request.RecentringStep);
                break;
            case Request.BeginHomogeneous or Request.BeginWithoutCosts:
                BeginHomogeneous(keepsCosts: (Request)request == Request.BeginHomogeneous);
                break;
            case Request.KeepAsBest:
                state.Point.X.CopyTo(best.Columns, 0);
                state.Point.Y.CopyTo(best.Rows, 0);
                break;
            case Request.GatherBest or Request.GatherPoint:
                Gather((Request)request);
                break;
            default:
                Transfer((Request)request, null);
                break;
        }
        state.Space.Ranks.Tracer?.ReturnToPhase();
    }

    /// <summary>Rank 0 has the whole of y and x, and the other ranks nothing.</summary>
    public void StartNear(KktVector guess)
    {
        collectors.Rows.Scatter(guess.Rows, state.Point.Y);
        collectors.Columns.Scatter(guess.Columns, state.Point.X);
        RecentredStart.Place(state);
    }

    /// <summary>Returns the whole of y and x on rank 0.</summary>
    public KktVector Gather(Request request) => request == Request.GatherBest
        ? collectors.Gather(best.Columns, best.Rows)
        : collectors.Gather(state.Point.X, state.Point.Y);

    /// <summary>Only rank 0 has an archive.</summary>
    public SharedArchive Transfer(Request request, Archive? archive)
    {
        var shared = new SharedArchive(state.Space.Ranks, Streams ?? collectors.Archived, archive);
        if (request == Request.TransferRegularisation)
        {
            regulariser.Transfer(shared);
            return shared;
        }
        state.Point.Transfer(shared);
        state.Solver.Transfer(shared);
        method.Transfer(shared);
        shared.Columns(best.Columns);
        shared.Rows(best.Rows);
        return shared;
    }

    /// <summary>
    /// Gives the system the memory that holds nothing between iterations. A method that keeps its factor for several
    /// cannot do so.
    /// </summary>
    public void DiscardScratch()
    {
        Debug.Assert(settings.PcgBudget is null, "Each iteration factors afresh.");
        state.Space.DiscardScratch();
        (memory as RankFactor)?.Discard();
    }

    public void Dispose() => memory?.Dispose();

    /// <summary>Nothing of an earlier run is kept, so a solve that resumes in this one has the same bits.</summary>
    private void BeginHomogeneous(bool keepsCosts)
    {
        var (space, system) = (state.Space, state.System);
        if (!keepsCosts)
            Array.Clear(space.Form.Cost);
        state = new MethodState(space, system, new DirectSolver(space, system), state.Residuals, settings.Tolerance);
        method = new HomogeneousMethod(state, settings.Correctors, keepsCosts);
        regulariser = new DynamicRegularisation(state, method, homogeneous: true);
    }

    private void TakeStep(bool recentres)
    {
        state.Floor.Recentres = recentres;
        do
        {
            var goal = refinement?.Current(Embedding.Growth);
            state.Newton.Factor(regulariser.Regularisation, goal, freeRange: 1 / Math.Min(Embedding.Tau, 1));
            method.FindDirection(direction);
            Step = method.StepAlong(direction);
        }
        while (regulariser.AsksToRepeat(direction, Step));
        if (!HasMoved)
            return;

        state.Point.Advance(direction, Step);
        method.Took(Step);
        Measure();
    }

    private void Measure()
    {
        state.Residuals.Measure(state.Point);
        Error = method.Error();
    }
}
