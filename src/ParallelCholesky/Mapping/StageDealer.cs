using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>What a rank stores of L, and the flops that it does in one factorisation.</summary>
internal readonly record struct Share(double Entries, double Flops)
{
    public static Share operator +(Share left, Share right) =>
        new(left.Entries + right.Entries, left.Flops + right.Flops);
}

/// <summary>
/// Deals the stages to grid columns, last first, each to where it adds least to the sum of the squares of the ranks'
/// entries and flops. On a dense front that gives a reflected block-cyclic layout, and on a sparse top it evens out
/// what a cyclic one would not. On a grid of one row, whole regions go to single ranks as far as that stays even.
/// </summary>
internal sealed class StageDealer
{
    private const int Undecided = -1;

    /// <summary>How far a rank's regions may exceed an even share of all regions.</summary>
    private const double RegionSlack = 1.05;

    /// <summary>Flops decide the time, so their squares count this many times those of the entries.</summary>
    private const double FlopsWeight = 16;

    private readonly TopStructure top;
    private readonly ProcessGrid grid;
    private readonly Share scale;
    private readonly Share[] asColumns;
    private readonly Share[] rowShares;
    private readonly int[] columnOfRegion;

    // The entries that each grid column has still to get from its whole regions.
    private readonly Share[] promised;

    // For each front, named by its end block, the rows that each grid row has been dealt so far.
    private readonly int[,] dealtRows;
    private readonly bool[] isDealt;

    /// <param name="top">What is dealt.</param>
    /// <param name="grid">The ranks that it is dealt to.</param>
    /// <param name="relief">The entries that each rank of the first grid column is taken to hold already.</param>
    public StageDealer(TopStructure top, ProcessGrid grid, double relief)
    {
        (this.top, this.grid) = (top, grid);
        var total = Total(top, top.Panels);
        scale = new Share(1 / (total.Entries * total.Entries), FlopsWeight / (total.Flops * total.Flops));
        (asColumns, rowShares, Shares) = (new Share[grid.Rows], new Share[grid.Rows], new Share[grid.Size]);
        (dealtRows, isDealt) = (new int[top.Blocks.Length + 1, grid.Rows], new bool[top.Blocks.Length]);
        ColumnOf = new int[top.Stages.Length];
        (columnOfRegion, promised) = (new int[top.RegionCount], new Share[grid.Columns]);
        Array.Fill(columnOfRegion, Undecided);
        if (grid is { Rows: 1, Columns: > 1 })
            DealRegions();
        Shares.AsSpan(0, grid.Rows).Fill(new Share(relief, 0));
        for (int stage = ColumnOf.Length - 1; stage >= 0; stage--)
            Deal(stage);
        foreach (ref var share in Shares.AsSpan(0, grid.Rows))
            share += new Share(-relief, 0);
    }

    public int[] ColumnOf { get; }

    /// <summary>By rank.</summary>
    public Share[] Shares { get; }

    private static Share Total(TopStructure top, ReadOnlySpan<Panel> panels)
    {
        Share total = default;
        foreach (var panel in panels)
        {
            int rows = top.RowsBelow(panel);
            total += new Share(FrontCost.Entries(panel.Width, rows), FrontCost.Flops(panel.Width, rows));
        }
        return total;
    }

    /// <summary>
    /// The largest region goes first, each to the rank that has least, unless that would overfill it.
    /// </summary>
    private void DealRegions()
    {
        var (entries, held) = (new double[top.RegionCount], new double[grid.Columns]);
        for (int stage = 0; stage < top.Stages.Length; stage++)
        {
            if (top.Stages[stage].Region is not Regions.Shared and int region)
                entries[region] += Total(top, top.PanelsOf(stage)).Entries;
        }
        double room = RegionSlack * entries.Sum() / grid.Columns;
        foreach (int region in Enumerable.Range(0, entries.Length).OrderByDescending(region => entries[region]))
        {
            int column = Array.IndexOf(held, held.Min());
            if (held[column] + entries[region] <= room)
                (columnOfRegion[region], held[column]) = (column, held[column] + entries[region]);
        }
        for (int column = 0; column < held.Length; column++)
            promised[column] = new Share(held[column], 0);
    }

    private int BestColumn(Share diagonal, Share asRows, bool isRegional)
    {
        int best = 0;
        double least = double.PositiveInfinity;
        for (int column = 0; column < grid.Columns; column++)
        {
            double growth = 2 * Product(rowShares[grid.RowOf(column)], asRows) / grid.Columns;
            for (int row = 0; row < grid.Rows; row++)
            {
                var held = Shares[grid.Rank(row, column)] + (isRegional ? promised[column] : default);
                var added = Added(row, column, diagonal);
                growth += Product(held + held + added, added);
            }
            if (growth < least)
                (best, least) = (column, growth);
        }
        return best;
    }

    private Share Added(int row, int column, Share diagonal) =>
        asColumns[row] + (row == grid.RowOf(column) ? diagonal : default);

    private void Deal(int stage)
    {
        var (diagonal, asRows) = Weigh(stage);
        int region = top.Stages[stage].Region, best = region == Regions.Shared ? Undecided : columnOfRegion[region];
        if (best == Undecided)
            best = BestColumn(diagonal, asRows, region != Regions.Shared);
        else
            promised[best] += new Share(-Total(top, top.PanelsOf(stage)).Entries, 0);
        ColumnOf[stage] = best;
        rowShares[grid.RowOf(best)] += asRows + diagonal;
        for (int row = 0; row < grid.Rows; row++)
            Shares[grid.Rank(row, best)] += Added(row, best, diagonal);
        foreach (var (source, block) in top.Incoming(stage))
        {
            if (!isDealt[block])
                dealtRows[top.Panels[source].EndBlock, grid.RowOf(best)] += top.Blocks[block].Count;
            isDealt[block] = true;
        }
    }

    /// <summary>Fills in the stage's slabs, and returns its diagonal blocks and its rows in earlier stages.</summary>
    private (Share Diagonal, Share AsRows) Weigh(int stage)
    {
        Share diagonal = default, asRows = default;
        Array.Clear(asColumns);
        foreach (var panel in top.PanelsOf(stage))
        {
            diagonal += new Share(panel.Entries(panel.Width), FrontCost.Flops(panel.Width, 0));
            for (int row = 0; row < grid.Rows && panel.FirstBlock < panel.EndBlock; row++)
            {
                int rows = dealtRows[panel.EndBlock, row];
                asColumns[row] += new Share(panel.Entries(rows), (panel.Width + 1.0) * panel.Width * rows);
            }
        }
        foreach (var (index, block) in top.Incoming(stage))
        {
            var source = top.Panels[index];
            int count = top.Blocks[block].Count, above = top.Blocks[block].Start - top.Blocks[source.FirstBlock].Start;
            double entries = (double)source.Width * count;
            diagonal += new Share(0, entries * count);
            asRows += new Share(entries, entries * (2.0 * above + source.Width));
            for (int row = 0; row < grid.Rows; row++)
                asColumns[row] += new Share(0, 2 * entries * dealtRows[source.EndBlock, row]);
        }
        return (diagonal, asRows);
    }

    private double Product(Share left, Share right) =>
        left.Entries * right.Entries * scale.Entries + left.Flops * right.Flops * scale.Flops;
}
