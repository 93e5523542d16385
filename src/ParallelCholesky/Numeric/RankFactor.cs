using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// One rank's part of K = L·S·Lᵀ. All ranks call its members together, each with its own entries of the vectors. All
/// its memory is taken here, once. A rank on its own runs the same code, and merely has no messages.
/// </summary>
internal sealed unsafe class RankFactor : ITasks, IDisposable
{
    /// <summary>Solves use threads only when this rank holds enough of L to repay waking them.</summary>
    private const double SolveEntriesPerShare = 0.15;

    private readonly Arena arena;
    private readonly Communicator ranks;
    private readonly VectorRoutes routes;
    private readonly SubtreePart part;
    private readonly SubtreeFactor subtrees;
    private readonly UpdateExchange exchange;
    private readonly TopStorage storage;
    private readonly TopFactor top;
    private readonly TopSolver solver;
    private readonly TaskRunner factorRunner;
    private readonly TaskRunner solveRunner;
    private readonly ThreadTeam subtreeTeam;
    private readonly Cancellation cancellation;
    private readonly Func<bool> isCancelled;
    private readonly Action<int, int> forward;
    private readonly Action<int, int> backward;
    private readonly double* work;
    private readonly double* weights;

    /// <summary>For each grid row in which the rank has a cell, the weights and updates that it assembles.</summary>
    private readonly nint[] weightsOfRow, updatesOfRow;
    private bool isTouched;
    private PivotRule rule;
    private int repaired;

    private RankFactor(RankPart rankPart, VectorRoutes routes, Communicator ranks, ThreadTeam team, Arena arena)
    {
        this.arena = arena;
        var (map, terms, rank) = (rankPart.Map, rankPart.Terms, ranks.Rank);
        (this.ranks, this.routes, part, cancellation) = (ranks, routes, rankPart.Subtrees, new Cancellation(ranks));
        work = arena.Take<double>((long)routes.WorkLength + routes.Upward.Arrivals);
        weights = arena.Take<double>(rankPart.Weights);
        storage = new TopStorage(map, rank, arena);
        top = new TopFactor(storage, terms, team.Size, arena);
        long ringEntries = map.RingEntries(rank);
        solver = new TopSolver(storage, team.Size, ringEntries, arena);

        var graph = new TaskGraph();
        exchange = new UpdateExchange(graph, rankPart, rank, arena);
        subtrees = new SubtreeFactor(part, map.Grid, exchange.SendBuffers, team.Size, arena);
        var ring = new ReceiveRing(graph, solver.Buffers.Start, ringEntries);
        FactorSchedule.AddTop(graph, storage, exchange.Arrived, ring);
        (weightsOfRow, updatesOfRow) = (new nint[map.Grid.Rows], new nint[map.Grid.Rows]);
        for (int own = 0, first = part.ColumnLengths.Length; own < terms.Length; first += terms[own++].Weights)
        {
            int row = storage.OwnRows[own].Row;
            (weightsOfRow[row], updatesOfRow[row]) = ((nint)(weights + first), exchange.ReceiveBuffers[own]);
        }

        long subtreeEntries = part.Bundles[^1].FactorEntry, products = terms.Sum(own => (long)own.Products.Length);
        double worthSharing = SolveEntriesPerShare * map.Grain.ShareCost;
        bool large = subtreeEntries + storage.Entries + part.ColumnRows.Length + products > worthSharing;
        factorRunner = new TaskRunner(graph, this, large ? team : ThreadTeam.Serial, ranks.Link);
        solveRunner = new TaskRunner(
            SolveSchedule.Build(storage, solver), solver,
            storage.Entries > worthSharing * Math.Sqrt(map.Top.Levels) ? team : ThreadTeam.Serial, ranks.Link);
        subtreeTeam = subtreeEntries > worthSharing ? team : ThreadTeam.Serial;
        isCancelled = cancellation.IsRequested;
        forward = (bundle, thread) => subtrees.Forward(bundle, work, thread);
        backward = (bundle, thread) => subtrees.Backward(bundle, work, thread);
    }

    /// <summary>Takes all the memory of the rank's part. If that runs out, what was taken is given back.</summary>
    public static RankFactor Create(RankPart part, VectorRoutes routes, Communicator ranks, ThreadTeam team)
    {
        var arena = new Arena();
        try
        {
            return new RankFactor(part, routes, ranks, team, arena);
        }
        catch
        {
            arena.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Factors diag(diagonal) + B·diag(weights)·Bᵀ + C + Cᵀ, and returns the number of pivots that it repaired.
    /// </summary>
    /// <exception cref="OperationCanceledException">The factor is then void, but it may be factored again.</exception>
    public int Factor(SplitVector diagonal, SplitVector weights, PivotRule rule)
    {
        (this.rule, repaired) = (rule, 0);
        if (!isTouched)
            Heap.MakeRoom(storage.Top.Flops);
        isTouched = true;

        // The vectors of the solves are free, and have a place for each pivot and each slot.
        ranks.Tracer?.Begin(Operation.Weights);
        routes.Diagonal.Run(ranks, diagonal, new SplitVector(work, solver.X), Operation.Weights);
        routes.Weights.Run(ranks, weights, new SplitVector(this.weights), Operation.Weights);
        factorRunner.Run(ranks.Tracer, isCancelled);
        ranks.Tracer?.Begin(Operation.Vectors);
        return cancellation.Conclude(repaired);
    }

    /// <summary>Writes the solution of K·x = b at the nodes' places, and leaves all others alone.</summary>
    public void Solve(SplitVector rightHandSide, SplitVector solution)
    {
        var own = new SplitVector(work, work + routes.WorkLength);
        ranks.Tracer?.Begin(Operation.ForwardSubtrees);
        routes.Nodes.Run(ranks, rightHandSide, own, Operation.Halo);
        subtreeTeam.For(part.Count, forward);
        routes.Upward.Run(ranks, own, Operation.PartialSums);
        solver.SetRightHandSide(routes.UpwardSlots, routes.Upward.Results, own);

        solveRunner.Run(ranks.Tracer);

        ranks.Tracer?.Begin(Operation.BackwardSubtrees);
        routes.Downward.Run(ranks, new SplitVector(solver.X), own, Operation.Solution);
        subtreeTeam.For(part.Count, backward);
        routes.Nodes.Reverse(ranks, own, solution, Operation.Halo);
        ranks.Tracer?.Begin(Operation.Vectors);
    }

    /// <summary>Gives up the subtrees' values. There can be no solve until the next factorisation.</summary>
    public void Discard() => subtrees.Discard();

    /// <summary>After a broken exchange the memory is kept, since MPI may use it until the job is aborted.</summary>
    public void Dispose()
    {
        if (ranks.Link is not { IsBroken: true })
            arena.Dispose();
    }

    void ITasks.Run(in Work task, int thread)
    {
        switch (task.Kind)
        {
            case Operation.FactorSubtrees:
                Interlocked.Add(ref repaired, subtrees.Factor(task.Index, work, weights, rule, thread));
                break;
            case Operation.SumUpdates:
                exchange.Sum(task.Index);
                break;
            case Operation.Assemble:
                int row = task.Row;
                top.Assemble(task.Index, row, solver.X, (double*)weightsOfRow[row], (double*)updatesOfRow[row], thread);
                break;
            case Operation.FactorDiagonal:
                Interlocked.Add(ref repaired, top.FactorDiagonal(task.Index, rule, thread));
                break;
            case Operation.SolvePanel:
                top.SolvePanel(storage[task.Row], task.Index, thread);
                break;
            case Operation.UpdateDiagonal:
                top.UpdateDiagonal(storage.Top.Incoming(task.Index)[task.First..task.End], thread);
                break;
            case Operation.UpdateTile:
                var tile = storage[task.Row].Layout.Tiles[task.Index];
                top.Update(storage[task.Row], tile, storage.Top.Incoming(tile.Stage)[task.First..task.End], thread);
                break;
        }
    }
}
