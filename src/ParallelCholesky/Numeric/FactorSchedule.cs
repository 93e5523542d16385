using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// Adds one rank's tasks and messages for a right-looking factorisation of the top to a graph. Each tile takes its
/// updates in the order of their stages. It is broadcast as soon as it is final, so a slab is pipelined. The priorities
/// give look-ahead: the next level is updated, factored and sent before the current one is applied to the trailing
/// matrix. Regions that this rank holds alone go first, one at a time.
/// </summary>
internal sealed unsafe class FactorSchedule
{
    private const int None = TaskGraph.None;

    private readonly TaskGraph graph;
    private readonly TopStorage storage;
    private readonly TopStructure top;
    private readonly TopMap map;
    private readonly ReceiveRing ring;

    /// <summary>
    /// By grid row and tile, the node that last wrote it. That is a receive if the tile is another's.
    /// </summary>
    private readonly int[]?[] lastOnTile;
    private readonly int[] lastOnDiagonal;
    private readonly int[] nextIncoming;
    private readonly int[] turnOf;
    private readonly List<int> operands = [];

    /// <summary>The room for what arrives of the current stage, and the next free entry in it.</summary>
    private Lease lease;
    private double* arriving;

    private FactorSchedule(TaskGraph graph, TopStorage storage, ReceiveRing ring)
    {
        (this.graph, this.storage, this.ring, top, map) = (graph, storage, ring, storage.Top, storage.Map);
        lastOnTile = new int[map.Grid.Rows][];
        (lastOnDiagonal, nextIncoming) = (new int[map.Stages], new int[map.Stages]);
        turnOf = FindTurns();
    }

    /// <param name="graph">The graph to add to.</param>
    /// <param name="storage">The rank's tiles. It learns here where arriving slabs will lie.</param>
    /// <param name="updatesArrived">For each own row, the node after which the subtrees' updates are here.</param>
    /// <param name="ring">The buffer for arriving slabs.</param>
    public static void AddTop(TaskGraph graph, TopStorage storage, int[] updatesArrived, ReceiveRing ring)
    {
        var schedule = new FactorSchedule(graph, storage, ring);
        foreach (var (row, arrived) in storage.OwnRows.Zip(updatesArrived))
            schedule.AddAssembly(row, arrived);
        for (int stage = 0; stage < storage.Map.Stages; stage++)
            schedule.AddStage(stage);
    }

    private int[] LastOnTile(SlabRow row) => lastOnTile[row.Row] ??= new int[row.Layout.Tiles.Length];

    /// <summary>The order of the regions: those that this rank holds alone by number, and then all others.</summary>
    private int[] FindTurns()
    {
        int[] turns = [.. Enumerable.Range(0, top.RegionCount)];
        for (int stage = 0; stage < map.Stages; stage++)
        {
            int region = top.Stages[stage].Region;
            if (region != Regions.Shared && (!storage.HoldsDiagonal(stage) || map.DiagonalReceivers(stage).Length > 0))
                turns[region] = turns.Length;
        }
        return turns;
    }

    private long Priority(int level, int stage, int part)
    {
        const int Parts = 256;
        int region = top.Stages[stage].Region;
        long turn = region == Regions.Shared ? turnOf.Length : turnOf[region];
        return ((turn * (top.Levels + 1) + level) * map.Stages + stage) * Parts + Math.Min(part, Parts - 1);
    }

    private void AddAssembly(SlabRow row, int updatesArrived)
    {
        foreach (int stage in row.OwnStages)
        {
            if (map.StoredEntries(stage, row.Row) == 0)
                continue;
            int task = graph.Add(new Work(Operation.Assemble, stage, row.Row), Priority(0, stage, 0), updatesArrived);
            var (first, end) = row.Layout.TilesOf(stage);
            LastOnTile(row).AsSpan(first..end).Fill(task);
            if (row.HoldsDiagonal(stage))
                lastOnDiagonal[stage] = task;
        }
    }

    private void AddStage(int stage)
    {
        lease = ring.Reserve(map.ReceivedEntries(stage, storage.Rank), out arriving);
        AddDiagonal(stage);
        for (int row = 0; row < map.Grid.Rows; row++)
        {
            if (map.Owner(stage, row) == storage.Rank || map.SlabTree(stage, row).Reaches(storage.Rank))
                AddSlab(stage, storage[row]);
        }
        foreach (var panel in top.PanelsOf(stage))
        {
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
                AddUpdates(stage, top.StageOf(block));
        }
    }

    private void AddDiagonal(int stage)
    {
        var tree = map.DiagonalTree(stage);
        long entries = top.DiagonalEntries(stage), priority = Priority(top.Stages[stage].Level, stage, 0);
        ref int last = ref lastOnDiagonal[stage];
        if (storage.HoldsDiagonal(stage))
            last = graph.Add(new Work(Operation.FactorDiagonal, stage), priority, last);
        else if (tree.Reaches(storage.Rank))
            last = Receive(tree, storage.DiagonalsOf(stage) = Room(entries), entries);
        else
            return;
        PassOn(Operation.DiagonalBlock, tree, storage.DiagonalsOf(stage), entries, last);
    }

    private void AddSlab(int stage, SlabRow row)
    {
        var tree = map.SlabTree(stage, row.Row);
        if (!row.Owns(stage))
            row.SlabOf(stage) = Room(map.SlabEntries(stage, row.Row));
        var (first, end) = row.Layout.TilesOf(stage);
        for (int tile = first; tile < end; tile++)
        {
            double* data = row.EntriesOf(row.Layout.Tiles[tile], out long entries);
            ref int last = ref LastOnTile(row)[tile];
            long priority = Priority(top.Stages[stage].Level, stage, tile - first + 1);
            var work = new Work(Operation.SolvePanel, tile, row.Row);
            last = row.Owns(stage)
                ? Leased(graph.Add(work, priority, last, lastOnDiagonal[stage]))
                : Receive(tree, data, entries);
            PassOn(Operation.Panel, tree, data, entries, last);
        }
    }

    private double* Room(long entries) => (arriving += entries) - entries;

    private int Receive(in BroadcastTree tree, double* data, long entries)
    {
        int node = graph.Receive(tree.ParentOf(storage.Rank), data, entries);
        graph.Require(node, lease.Vacated);
        return Leased(node);
    }

    private void PassOn(Operation kind, in BroadcastTree tree, double* data, long entries, int ready)
    {
        foreach (int child in tree.ChildrenOf(storage.Rank))
        {
            int send = graph.Send(kind, child, data, entries, ready);
            if (tree.Reaches(storage.Rank))
                Leased(send);
        }
    }

    /// <summary>Keeps the current stage's receive buffer from being reused until a node is done.</summary>
    private int Leased(int node)
    {
        if (lease.Released != None)
            graph.Require(lease.Released, node);
        return node;
    }

    /// <summary>
    /// Adds the updates of one stage by another, unless another of the source's panels has already led here.
    /// </summary>
    private void AddUpdates(int source, int target)
    {
        var incoming = top.Incoming(target);
        int first = nextIncoming[target], level = top.Stages[source].Level + 1;
        ref int end = ref nextIncoming[target];
        while (end < incoming.Length && top.Panels[incoming[end].Panel].Stage == source)
            end++;
        if (first == end)
            return;

        if (storage.HoldsDiagonal(target))
        {
            foreach (var contribution in incoming[first..end])
                ReadBlock(contribution);
            Append(new Work(Operation.UpdateDiagonal, target, 0, first, end), 0, ref lastOnDiagonal[target]);
        }
        foreach (var row in storage.OwnRows)
        {
            var (firstTile, endTile) = row.Layout.TilesOf(target);
            for (int tile = firstTile; tile < endTile && row.Owns(target); tile++)
            {
                var work = new Work(Operation.UpdateTile, tile, row.Row, first, end);
                if (ReadOperands(row, row.Layout.Tiles[tile], incoming[first..end]))
                    Append(work, tile - firstTile + 1, ref LastOnTile(row)[tile]);
            }
        }

        void Append(Work work, int part, ref int last)
        {
            last = Leased(graph.Add(work, Priority(level, target, part), last));
            foreach (int operand in operands)
                graph.Require(last, operand);
            operands.Clear();
        }
    }

    /// <summary>Notes the tiles that an update reads, and says whether there are any.</summary>
    private bool ReadOperands(SlabRow row, in Tile tile, ReadOnlySpan<Contribution> contributions)
    {
        foreach (var contribution in contributions)
        {
            var source = top.Panels[contribution.Panel];
            var (first, end) = row.RowsIn(tile, source, contribution.Block);
            if (first == end)
                continue;
            int start = row.Layout.Start[source.FirstBlock];
            ReadRows(row, source.Stage, first - start, end - start);
            ReadBlock(contribution);
        }
        return operands.Count > 0;
    }

    private void ReadBlock(Contribution contribution)
    {
        var (source, row) = (top.Panels[contribution.Panel], storage[map.RowOf(top.StageOf(contribution.Block))]);
        int first = row.Layout.RowOf(source, contribution.Block);
        ReadRows(row, source.Stage, first, first + top.Blocks[contribution.Block].Count);
    }

    private void ReadRows(SlabRow row, int stage, int first, int end)
    {
        for (var (tile, endTile) = row.Layout.TilesOf(stage); tile < endTile; tile++)
        {
            var (_, from, to) = row.Layout.Tiles[tile];
            if (from < end && first < to && !operands.Contains(LastOnTile(row)[tile]))
                operands.Add(LastOnTile(row)[tile]);
        }
    }
}
