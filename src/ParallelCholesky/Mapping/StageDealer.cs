using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>What a rank stores of L, and the flops that it does in one factorisation.</summary>
internal readonly record struct Share(double Entries, double Flops)
{
    public static Share operator +(Share left, Share right) => new(left.Entries + right.Entries, left.Flops + right.Flops);
}

/// <summary>
/// Deals the stages to grid columns, last first, each to where it adds least to the sum of the squares of the ranks'
/// entries and flops. On a dense front that gives a reflected block-cyclic layout, and on a sparse top it evens out what
/// a cyclic one would not.
/// </summary>
internal sealed class StageDealer
{
    private readonly TopStructure top;
    private readonly ProcessGrid grid;
    private readonly Share scale;
    private readonly Share[] asColumns;
    private readonly Share[] rowShares;

    // For each front, named by its end block, the rows that each grid row has been dealt so far.
    private readonly int[,] dealtRows;
    private readonly bool[] isDealt;

    public StageDealer(TopStructure top, ProcessGrid grid)
    {
        (this.top, this.grid) = (top, grid);
        var total = Total(top);
        scale = new Share(1 / (total.Entries * total.Entries), 1 / (total.Flops * total.Flops));
        (asColumns, rowShares, Shares) = (new Share[grid.Rows], new Share[grid.Rows], new Share[grid.Size]);
        (dealtRows, isDealt) = (new int[top.Blocks.Length + 1, grid.Rows], new bool[top.Blocks.Length]);
        ColumnOf = new int[top.Stages.Length];
        for (int stage = ColumnOf.Length - 1; stage >= 0; stage--)
            Deal(stage);
    }

    public int[] ColumnOf { get; }

    /// <summary>By rank.</summary>
    public Share[] Shares { get; }

    public static Share Total(TopStructure top)
    {
        Share total = default;
        foreach (var panel in top.Panels)
        {
            int rows = top.RowsBelow(panel);
            total += new Share(FrontCost.Entries(panel.Width, rows), FrontCost.Flops(panel.Width, rows));
        }
        return total;
    }

    private void Deal(int stage)
    {
        var (diagonal, asRows) = Weigh(stage);
        int best = 0;
        double least = double.PositiveInfinity;
        for (int column = 0; column < grid.Columns; column++)
        {
            double growth = 2 * Product(rowShares[grid.RowOf(column)], asRows) / grid.Columns;
            for (int row = 0; row < grid.Rows; row++)
            {
                var (held, added) = (Shares[grid.Rank(row, column)], Added(row, column));
                growth += Product(held + held + added, added);
            }
            if (growth < least)
                (best, least) = (column, growth);
        }

        ColumnOf[stage] = best;
        rowShares[grid.RowOf(best)] += asRows + diagonal;
        for (int row = 0; row < grid.Rows; row++)
            Shares[grid.Rank(row, best)] += Added(row, best);
        foreach (var (source, block) in top.Incoming(stage))
        {
            if (!isDealt[block])
                dealtRows[top.Panels[source].EndBlock, grid.RowOf(best)] += top.Blocks[block].Count;
            isDealt[block] = true;
        }

        Share Added(int row, int column) => asColumns[row] + (row == grid.RowOf(column) ? diagonal : default);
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
