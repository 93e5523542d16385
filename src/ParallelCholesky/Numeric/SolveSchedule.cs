using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// One rank's tasks and messages for both solves with the top. Going forward, a stage's part of the vector travels
/// along its grid column and the products along grid rows. Going back it is the other way round. The diagonal blocks
/// are the critical path, so they come first, and the other tasks run in the order in which those need them.
/// </summary>
internal sealed unsafe class SolveSchedule
{
    private const int None = TaskGraph.None;
    private const long Urgent = -1;

    /// <summary>Each earlier batch of the products that a stage subtracts has this many times more sources.</summary>
    private const int BatchGrowth = 4;

    private readonly TaskGraph graph = new();
    private readonly TopStorage storage;
    private readonly TopSolver solver;
    private readonly TopStructure top;
    private readonly TopMap map;

    /// <summary>For each stage, the node after which this rank has its part of the vector.</summary>
    private readonly int[] forward, solved;

    /// <summary>
    /// For each stage, a join after which this rank no longer reads its part of the forward solution.
    /// </summary>
    private readonly int[] forwardRead;

    /// <summary>For each stage whose diagonal is here, its batches of products, with the last source of each.</summary>
    private readonly List<(int LastSource, int Node)>?[] batches;

    private SolveSchedule(TopStorage storage, TopSolver solver)
    {
        (this.storage, this.solver, top, map) = (storage, solver, storage.Top, storage.Map);
        (forward, solved, forwardRead) = (new int[map.Stages], new int[map.Stages], new int[map.Stages]);
        batches = new List<(int, int)>[map.Stages];
        Array.Fill(forwardRead, None);
    }

    public static TaskGraph Build(TopStorage storage, TopSolver solver)
    {
        var schedule = new SolveSchedule(storage, solver);
        foreach (int stage in storage.DiagonalStages)
            schedule.AddForwardDiagonal(stage);
        for (int stage = 0; stage < storage.Map.Stages; stage++)
            schedule.AddForward(stage);
        for (int stage = storage.Map.Stages - 1; stage >= 0; stage--)
            schedule.AddBackward(stage);
        return schedule.graph;
    }

    /// <summary>
    /// Products are subtracted in batches as they become known, so that little is left to do when the last arrives.
    /// </summary>
    private void AddForwardDiagonal(int stage)
    {
        var incoming = top.Incoming(stage);
        var ends = new Stack<int>([incoming.Length]);
        for (int k = incoming.Length - 1, sources = 0, next = 1; k > 0 && map.Grid.Cells.Length > 1; k--)
        {
            if (top.Panels[incoming[k].Panel].Stage == top.Panels[incoming[k - 1].Panel].Stage || ++sources < next)
                continue;
            ends.Push(k);
            next *= BatchGrowth;
        }

        (batches[stage], forward[stage]) = ([], None);
        for (int first = 0; ends.TryPop(out int end); first = end)
        {
            bool isLast = ends.Count == 0;
            var work = new Work(isLast ? Operation.ForwardDiagonal : Operation.ForwardSums, stage, 0, first, end);
            forward[stage] = graph.Add(work, isLast ? Urgent : stage, forward[stage]);
            batches[stage]!.Add((isLast ? stage : top.Panels[incoming[end - 1].Panel].Stage, forward[stage]));
        }
    }

    private void AddForward(int stage)
    {
        var (slot, count) = top.SlotsOf(stage);
        foreach (int receiver in map.DiagonalReceivers(stage))
        {
            if (storage.HoldsDiagonal(stage))
                graph.Send(Operation.Solution, receiver, solver.X + slot, count, forward[stage]);
            else if (receiver == storage.Rank)
                forwardRead[stage] = graph.Join(forward[stage] = ReceiveSolution(stage));
        }
        for (int row = 0; row < map.Grid.Rows; row++)
        {
            if (!solver.Buffers.HasProducts(stage, row))
                continue;
            for (var (tile, end) = storage[row].Layout.TilesOf(stage); tile < end; tile++)
                AddProduct(storage[row], tile);
        }
    }

    private int ReceiveSolution(int stage)
    {
        var (slot, count) = top.SlotsOf(stage);
        return graph.Receive(map.DiagonalOwner(stage), solver.X + slot, count);
    }

    private void AddProduct(SlabRow row, int index)
    {
        var tile = row.Layout.Tiles[index];
        var targets = TargetsOf(row.Layout, tile);
        double* product = solver.Buffers.ProductOf(row, tile, out long entries);
        int ready = None;
        if (row.Owns(tile.Stage))
        {
            int needed = targets.Count > 0 ? targets[0] : tile.Stage;
            ready = graph.Add(new Work(Operation.ForwardTile, index, row.Row), needed, forward[tile.Stage]);
            if (forwardRead[tile.Stage] != None)
                graph.Require(forwardRead[tile.Stage], ready);
            foreach (int receiver in targets.Select(map.DiagonalOwner).Distinct().Where(rank => rank != storage.Rank))
                graph.Send(Operation.PartialSums, receiver, product, entries, ready);
        }
        foreach (int target in targets.Where(storage.HoldsDiagonal))
        {
            if (ready == None)
                ready = graph.Receive(map.Owner(tile.Stage, row.Row), product, entries);
            graph.Require(batches[target]!.Find(batch => batch.LastSource >= tile.Stage).Node, ready);
        }
    }

    /// <summary>The stages whose pivots are rows of a tile, ascending.</summary>
    private List<int> TargetsOf(RowLayout layout, in Tile tile)
    {
        var targets = new SortedSet<int>();
        foreach (var panel in top.PanelsOf(tile.Stage))
        {
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
            {
                int first = layout.RowOf(panel, block);
                if (first < tile.To && first + top.Blocks[block].Count > tile.From && layout.Has(block))
                    targets.Add(top.StageOf(block));
            }
        }
        return [.. targets];
    }

    private void AddBackward(int stage)
    {
        var (slot, count) = top.SlotsOf(stage);
        bool solves = storage.HoldsDiagonal(stage);
        if (solves)
            solved[stage] = graph.Add(new Work(Operation.BackwardDiagonal, stage), Urgent, forward[stage]);
        for (int row = 0; row < map.Grid.Rows; row++)
        {
            if (map.SlabEntries(stage, row) > 0 && (solves || map.Owner(stage, row) == storage.Rank))
                AddSums(stage, row);
        }
        foreach (int receiver in map.SolutionReceivers(stage))
        {
            if (solves)
                graph.Send(Operation.Solution, receiver, solver.X + slot, count, solved[stage]);
            else if (receiver == storage.Rank)
                graph.Require(solved[stage] = ReceiveSolution(stage), forwardRead[stage]);
        }
    }

    /// <summary>Brings the transposed products of one slab to the stage's diagonal.</summary>
    private void AddSums(int stage, int row)
    {
        double* sums = solver.Buffers.SumsOf(stage, row, out long entries);
        if (map.Owner(stage, row) != storage.Rank)
        {
            graph.Require(solved[stage], graph.Receive(map.Owner(stage, row), sums, entries));
            return;
        }
        int reader = storage.HoldsDiagonal(stage)
            ? solved[stage]
            : graph.Send(Operation.PartialSums, map.DiagonalOwner(stage), sums, entries, None);
        for (var (tile, end) = storage[row].Layout.TilesOf(stage); tile < end; tile++)
            graph.Require(reader, AddTransposedProduct(storage[row], tile));
    }

    private int AddTransposedProduct(SlabRow row, int index)
    {
        var tile = row.Layout.Tiles[index];
        int task = graph.Add(new Work(Operation.BackwardTile, index, row.Row), 2L * map.Stages - tile.Stage);
        foreach (int target in TargetsOf(row.Layout, tile))
            graph.Require(task, solved[target]);
        return task;
    }
}
