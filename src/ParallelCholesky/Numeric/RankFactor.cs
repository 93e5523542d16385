using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.ParallelCholesky.Ranks;
using ParallelLp.ParallelCholesky.Tasks;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// One rank's part of L, and its side of a factorisation and of the three phases of a solve. All its memory is taken
/// here, once. Every rank runs this same code, and a rank on its own merely has no messages.
/// </summary>
internal sealed unsafe class RankFactor : ITasks
{
    /// <summary>
    /// A pass over so many entries of L, for each cycle that is worth sharing, is worth a hand-over to threads.
    /// </summary>
    private const double SolveEntriesPerShare = 0.15;

    private readonly SubtreePart part;
    private readonly SubtreeFactor subtrees;
    private readonly TopStorage storage;
    private readonly TopFactor top;
    private readonly TopSolver solver;
    private readonly TaskRunner factorRunner;
    private readonly TaskRunner solveRunner;
    private readonly ThreadTeam subtreeTeam;
    private readonly Action<int, int> forward;
    private readonly Action<int, int> backward;
    private readonly int[] ownSlots;
    private readonly double* updates;
    private bool isTouched;
    private PivotRule rule;
    private int repaired;

    public RankFactor(RankPart share, int rank, ThreadTeam team, Link? link, Arena arena)
    {
        var (map, terms) = (share.Map, share.Terms);
        part = share.Subtrees;
        ownSlots = map.OwnSlots(rank);
        int weights = part.ColumnLengths.Length + terms.Weights;
        Vectors = new RankVectors(part.Pivots, ownSlots.Length, part.Borders, weights, arena);
        updates = arena.Take<double>(terms.UpdatesBefore[^1]);
        storage = new TopStorage(map, rank, arena);
        top = new TopFactor(storage, terms, team.Size, arena);
        long ringEntries = rank < map.Grid.Size ? map.RingEntries(storage.Row, storage.Column) : 0;
        solver = new TopSolver(storage, team.Size, ringEntries, arena);

        var graph = new TaskGraph();
        var outboxes = new nint[map.Grid.Size];
        int arrived = AddSubtrees(graph, terms.UpdatesBefore, outboxes, rank, arena);
        subtrees = new SubtreeFactor(part, map.Grid, outboxes, team.Size, arena);
        if (rank < map.Grid.Size)
            FactorSchedule.AddTop(graph, storage, arrived, new ReceiveRing(graph, solver.Spare, ringEntries));

        long subtreeEntries = part.Bundles[^1].FactorEntry;
        long topEntries = storage.OwnStages.Sum(stage => map.StoredEntries(stage, storage.Row));
        double worthSharing = SolveEntriesPerShare * map.Grain.ShareCost;
        bool large = subtreeEntries + topEntries + part.ColumnRows.Length + terms.Products.Length > worthSharing;
        factorRunner = new TaskRunner(graph, this, large ? team : ThreadTeam.Serial, link);
        solveRunner = new TaskRunner(
            rank < map.Grid.Size ? SolveSchedule.Build(storage, solver) : new TaskGraph(), solver,
            topEntries > worthSharing * Math.Sqrt(map.Top.Levels) ? team : ThreadTeam.Serial, link);
        subtreeTeam = subtreeEntries > worthSharing ? team : ThreadTeam.Serial;
        forward = (bundle, _) => subtrees.Forward(bundle, Vectors.Pivots.Start);
        backward = (bundle, _) => subtrees.Backward(bundle, Vectors.Pivots.Start);
    }

    public RankVectors Vectors { get; }

    /// <summary>
    /// Factors the matrix that the inputs give, and returns the number of this rank's pivots that it repaired.
    /// </summary>
    public int Factor(PivotRule pivotRule, Func<bool> giveUp)
    {
        (rule, repaired) = (pivotRule, 0);
        if (!isTouched)
            Heap.MakeRoom(storage.Top.Flops);
        isTouched = true;

        // The vector of the solves is free, and has a place for each slot.
        Spread(Vectors.Inputs.Start + part.Pivots);
        factorRunner.Run(giveUp);
        return repaired;
    }

    public void SolveForward() => subtreeTeam.For(part.Count, forward);

    public void SolveTop()
    {
        Spread(Vectors.Slots.Start);
        solveRunner.Run();
        for (int k = 0; k < ownSlots.Length; k++)
            Vectors.Slots.Start[k] = solver.X[ownSlots[k]];
    }

    public void SolveBackward() => subtreeTeam.For(part.Count, backward);

    void ITasks.Run(in Work work, int thread)
    {
        double* weights = Vectors.Inputs.Start + part.Pivots + ownSlots.Length;
        switch ((FactorTask)work.Kind)
        {
            case FactorTask.Bundle:
                Interlocked.Add(ref repaired, subtrees.Factor(work.Index, Vectors.Inputs.Start, weights, rule, thread));
                break;
            case FactorTask.Assemble:
                top.Assemble(work.Index, solver.X, weights + part.ColumnLengths.Length, updates, thread);
                break;
            case FactorTask.FactorDiagonal:
                Interlocked.Add(ref repaired, top.FactorDiagonal(work.Index, rule, thread));
                break;
            case FactorTask.Divide:
                top.Divide(storage.Layout.Tiles[work.Index], thread);
                break;
            case FactorTask.UpdateDiagonal:
                top.UpdateDiagonal(storage.Top.Incoming(work.Index)[work.First..work.End], thread);
                break;
            case FactorTask.Update:
                var tile = storage.Layout.Tiles[work.Index];
                top.Update(tile, storage.Top.Incoming(tile.Stage)[work.First..work.End], thread);
                break;
        }
    }

    private void Spread(double* byOwnSlot)
    {
        for (int k = 0; k < ownSlots.Length; k++)
            solver.X[ownSlots[k]] = byOwnSlot[k];
    }

    /// <summary>
    /// Adds the bundles and the exchange of their update matrices, and returns the node that ends it.
    /// </summary>
    private int AddSubtrees(TaskGraph graph, long[] arrivingBefore, nint[] outboxes, int rank, Arena arena)
    {
        int factored = graph.Join();
        for (int bundle = 0; bundle < part.Count; bundle++)
        {
            long largestFirst = part.Bundles[bundle].FactorEntry - part.Bundles[bundle + 1].FactorEntry;
            graph.Require(factored, graph.Add(new Work((int)FactorTask.Bundle, bundle), largestFirst));
        }

        int arrived = graph.Join(factored);
        for (int other = 0; other < arrivingBefore.Length - 1; other++)
        {
            long entries = arrivingBefore[other + 1] - arrivingBefore[other];
            if (other != rank && entries > 0)
                graph.Require(arrived, graph.Receive(other, updates + arrivingBefore[other], entries));
        }
        for (int other = 0; other < outboxes.Length; other++)
        {
            long entries = part.UpdatesBefore[part.Count * outboxes.Length + other];
            double* outbox = other == rank ? updates + arrivingBefore[rank] : arena.Take<double>(entries);
            outboxes[other] = (nint)outbox;
            if (other != rank && entries > 0)
                graph.Send(other, outbox, entries, factored);
        }
        return arrived;
    }
}
