using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>The work that goes with a stage.</summary>
/// <param name="Slabs">That of its slab in each grid row.</param>
/// <param name="Diagonal">That of its diagonal blocks.</param>
/// <param name="AsRows">That of its rows in earlier stages.</param>
internal sealed record StageWork(Load[] Slabs, Load Diagonal, Share AsRows)
{
    /// <summary>What the rank in one grid row gets, if the diagonal blocks lie in the given row.</summary>
    public Load In(int row, int rowOfDiagonal)
    {
        var load = Slabs[row];
        if (row == rowOfDiagonal)
            load.Add(Diagonal);
        return load;
    }
}

/// <summary>
/// Finds the work of the stages, last first, since the slabs of one depend on the grid rows of all later ones.
/// </summary>
internal sealed class StageWeigher
{
    private readonly TopStructure top;
    private readonly int gridRows;
    private readonly int[] bandOfLevel;

    // For each front, named by its end block, the rows that each grid row has been given so far.
    private readonly int[,] mappedRows;
    private readonly bool[] isMapped;

    public StageWeigher(TopStructure top, int gridRows)
    {
        (this.top, this.gridRows, bandOfLevel) = (top, gridRows, new int[top.Levels]);
        (mappedRows, isMapped) = (new int[top.Blocks.Length + 1, gridRows], new bool[top.Blocks.Length]);
        var cycles = new double[top.Levels];
        foreach (var panel in top.Panels)
            cycles[top.Stages[panel.Stage].Level] += FrontCost.Iteration(panel.Width, top.RowsBelow(panel));
        Cycles = cycles.Sum();
        double below = 0;
        for (int level = 0; level < cycles.Length; below += cycles[level++])
            bandOfLevel[level] = (int)(Load.Bands * (below + cycles[level] / 2) / Cycles);
    }

    /// <summary>About the cycles of the whole top in an iteration.</summary>
    public double Cycles { get; }

    /// <summary>The cycles of an iteration's solves with so many entries of L.</summary>
    public static double Solving(double entries) => FrontCost.SolvesPerFactor * FrontCost.PerEntryInSolve * entries;

    public StageWork Weigh(int stage)
    {
        var (slabs, diagonal, asRows) = (new Load[gridRows], default(Load), default(Share));
        foreach (var panel in top.PanelsOf(stage))
            AddPanel(panel, slabs, ref diagonal);
        foreach (var (index, block) in top.Incoming(stage))
        {
            var source = top.Panels[index];
            AddUpdates(source, top.Blocks[block], slabs, ref diagonal);
            double entries = (double)source.Width * top.Blocks[block].Count;
            int above = top.Blocks[block].Start - top.Blocks[source.FirstBlock].Start;
            asRows += new Share(entries, entries * (2.0 * above + source.Width));
        }
        return new StageWork(slabs, diagonal, asRows);
    }

    /// <summary>Notes the grid row that holds a stage's rows in the earlier stages.</summary>
    public void Place(int stage, int row)
    {
        foreach (var (source, block) in top.Incoming(stage))
        {
            if (!isMapped[block])
                mappedRows[top.Panels[source].EndBlock, row] += top.Blocks[block].Count;
            isMapped[block] = true;
        }
    }

    private int BandOf(in Panel panel) => bandOfLevel[top.Stages[panel.Stage].Level];

    private void AddPanel(in Panel panel, Load[] slabs, ref Load diagonal)
    {
        int band = BandOf(panel);
        diagonal.Share += new Share(panel.Entries(panel.Width), FrontCost.Flops(panel.Width, 0));
        diagonal.Factoring[band] += TileCost.OfDiagonal(panel).Total;
        diagonal.Solving[band] += FrontCost.SolvesPerFactor * FrontCost.Solve(panel.Width, 0);
        for (int row = 0; row < gridRows && panel.FirstBlock < panel.EndBlock; row++)
        {
            int rows = mappedRows[panel.EndBlock, row];
            slabs[row].Share += new Share(panel.Entries(rows), (panel.Width + 1.0) * panel.Width * rows);
            slabs[row].Factoring[band] += TileCost.OfPanelSolve(panel.Width, panel.Entries(rows)).Total;
            slabs[row].Solving[band] += Solving(panel.Entries(rows));
        }
    }

    /// <summary>An update is applied when its source is ready, and so counts at that level.</summary>
    private void AddUpdates(in Panel source, in Block block, Load[] slabs, ref Load diagonal)
    {
        var (band, entries) = (BandOf(source), (double)source.Width * block.Count);
        diagonal.Share += new Share(0, entries * block.Count);
        diagonal.Factoring[band] += TileCost.OfDiagonalUpdate(source, block).Total;
        diagonal.Solving[band] += FrontCost.SolvesPerFactor * 2 * TileCost.PerSolvedBlock;
        for (int row = 0; row < gridRows; row++)
        {
            if (mappedRows[source.EndBlock, row] is not (> 0 and int rows))
                continue;
            slabs[row].Share += new Share(0, 2 * entries * rows);
            slabs[row].Factoring[band] += TileCost.OfUpdate(source, block, rows).Total;
        }
    }
}
