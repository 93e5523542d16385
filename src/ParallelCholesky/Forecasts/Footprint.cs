using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>Counts the memory and the update traffic of each rank of a map, without allocating any of it.</summary>
internal sealed class Footprint
{
    // What the lists take for each thing that they describe, with the copies that are made while they are built.
    private const double PerEntryOfForm = 30;
    private const double PerRowOfFront = 10;
    private const double PerNode = 40;
    private const double PerSlot = 60;
    private const double PerTask = 150;
    private const double PerEntryOnRoot = 24;
    private const double PerNodeOnRoot = 80;

    private readonly RankMap map;

    public Footprint(RankMap map)
    {
        this.map = map;
        (UpdatesIn, UpdatesOut) = (new long[map.Ranks], new long[map.Ranks]);
        var entries = new long[map.Top.Grid.Cells.Length];
        for (int rank = 0; rank < map.ActiveRanks; rank++)
        {
            Array.Clear(entries);
            map.CountUpdates(map.FrontsOf(rank), entries);
            foreach (var (cell, count) in map.Top.Grid.Cells.Zip(entries))
            {
                UpdatesIn[cell.Rank] += count;
                UpdatesOut[rank] += cell.Rank == rank ? 0 : count;
            }
        }
        foreach (var panel in map.Symbolic.Top.Panels)
        {
            int rows = map.Symbolic.Top.RowsBelow(panel), blocks = panel.EndBlock - panel.FirstBlock;
            (PanelRows, BlockColumns) = (PanelRows + rows, BlockColumns + (double)blocks * panel.Width);
            double tiles = 2 + rows / (2.0 * map.Top.Grain.TileAspect * map.Top.Grain.PanelWidth(rows, 0));
            Tasks += blocks * tiles * Math.Min(1, (double)rows * panel.Width / map.Top.Grain.StageEntries);
        }
        Memory = [.. Enumerable.Range(0, map.Ranks).Select(MemoryOf)];
    }

    public RankMemory[] Memory { get; }

    /// <summary>The entries of the subtrees' update matrices that each rank has room for. Fan-in sends fewer.</summary>
    public long[] UpdatesIn { get; }

    /// <summary>Those that each rank has for others.</summary>
    public long[] UpdatesOut { get; }

    /// <summary>The entries of all products in a forward solve with the top.</summary>
    public double PanelRows { get; }

    /// <summary>The same for a backward solve.</summary>
    public double BlockColumns { get; }

    /// <summary>Roughly the number of tile updates.</summary>
    public double Tasks { get; }

    private RankMemory MemoryOf(int rank)
    {
        if (rank >= map.ActiveRanks)
            return default;
        var (symbolic, form, grid) = (map.Symbolic, map.Symbolic.Form, map.Top.Grid);
        double entries = symbolic.FormEntries;
        double buffers = UpdatesIn[rank] + UpdatesOut[rank], structure = PerEntryOfForm * entries / map.ActiveRanks;
        var subtrees = map.SubtreeTotals(rank);
        structure += PerRowOfFront * subtrees.Orders + PerNode * subtrees.Pivots;
        int largest = subtrees.LargestOrder;
        buffers += 2 * DenseFront.ScratchEntries(largest) + DenseFront.ScratchEntries(symbolic.Top.WidestPanel);
        structure += PerSlot * symbolic.Top.Slots + PerRowOfFront * symbolic.Top.Rows.Length;
        double products = PanelRows / grid.Rows + BlockColumns * grid.Rows / map.ActiveRanks;
        buffers += Math.Max(map.Top.RingEntries(rank), products);
        structure += PerTask * Tasks / map.ActiveRanks;
        if (rank == 0 || symbolic.IsOutline)
            structure += PerEntryOnRoot * form.Nonzeros + PerNodeOnRoot * form.Order + symbolic.Rows.Bytes;
        double factor = map.TopShares[rank].Entries + map.SubtreeShares[rank].Entries;
        return new RankMemory((long)factor * sizeof(double), (long)buffers * sizeof(double), (long)structure);
    }
}
