using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>
/// Simulates the factorisation of the top, and a solve with it, with one clock for each rank. It works slab by slab,
/// where the real schedules work tile by tile, and takes the levels in turn.
/// </summary>
internal sealed class TopSimulation(TopMap map, int ranks, TimeModel times)
{
    /// <summary>
    /// The cycles that a task of a solve takes to start, with cold caches if other ranks are involved.
    /// </summary>
    private const double PerSolveTask = 1500, PerSharedSolveTask = 15_000;

    private readonly TopStructure top = map.Top;
    private readonly int rows = map.Grid.Rows;

    /// <summary>The seconds from when each rank has assembled its tiles, to when the last rank is done.</summary>
    public double Factor(double[] assembled)
    {
        double[] clock = [.. assembled];
        var (diagonalReady, slabReady) = (new double[map.Stages], new double[map.Stages, rows]);
        for (int first = 0, end = 0; first < map.Stages; first = end)
        {
            for (; end < map.Stages && top.Stages[end].Level == top.Stages[first].Level; end++)
                Eliminate(end, clock, diagonalReady[end], slabReady);
            for (int stage = first; stage < end; stage++)
                Update(stage, clock, diagonalReady, slabReady);
        }
        return clock.Max();
    }

    /// <summary>The seconds of a forward solve. A backward one mirrors it.</summary>
    public double Solve()
    {
        var (clock, ready, busy) = (new double[ranks], new double[map.Stages], new double[ranks]);
        double start = times.Cycles(map.Grid.Cells.Length > 1 ? PerSharedSolveTask : PerSolveTask);
        Span<double> reached = stackalloc double[rows];
        for (int stage = 0; stage < map.Stages; stage++)
        {
            int solver = map.DiagonalOwner(stage);
            double work = start + times.Reading(top.DiagonalEntries(stage))
                + times.Cycles(TileCost.PerSolvedBlock * top.Incoming(stage).Length);
            double solved = clock[solver] = Math.Max(clock[solver], ready[stage]) + work;
            busy[solver] += work;
            for (int row = 0; row < rows; row++)
                reached[row] = solved + start + Hop(solver, map.Owner(stage, row));
            foreach (var panel in top.PanelsOf(stage))
            {
                for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
                {
                    int target = top.StageOf(block), row = map.RowOf(target), owner = map.Owner(stage, row);
                    work = times.Reading(panel.Entries(top.Blocks[block].Count))
                        + times.Cycles(TileCost.PerSolvedBlock);
                    (reached[row], busy[owner]) = (reached[row] + work, busy[owner] + work);
                    ready[target] = Math.Max(ready[target], reached[row] + Hop(owner, map.DiagonalOwner(target)));
                }
            }
        }
        double path = clock.Max(), longest = busy.Max();
        return Math.Max(path, longest) + (1 - 1.0 / map.Grid.Cells.Length) * Math.Min(path, longest) / 2;
    }

    private double Hop(int from, int to) => from == to ? 0 : times.Latency + times.Sending(top.WidestPanel);

    /// <summary>The time from when a tree's owner has a message to when a rank has.</summary>
    private double Delay(BroadcastTree tree, int rank, double entries)
    {
        var (hops, sends) = tree.DistanceOf(rank);
        return hops * times.Latency + sends * times.Sending(entries);
    }

    private void Eliminate(int stage, double[] clock, double diagonalReady, double[,] slabReady)
    {
        double diagonal = 0, entries = 0, weighted = 0;
        foreach (var panel in top.PanelsOf(stage))
        {
            diagonal += times.Of(TileCost.OfDiagonal(panel));
            entries += panel.Entries(top.RowsBelow(panel));
            weighted += panel.Width * (double)panel.Entries(top.RowsBelow(panel));
        }
        int solver = map.DiagonalOwner(stage);
        double factored = (diagonalReady > 0 ? diagonalReady : clock[solver]) + diagonal;
        clock[solver] += diagonal;
        for (int row = 0; row < rows; row++)
        {
            if (map.SlabEntries(stage, row) == 0)
                continue;
            int owner = map.Owner(stage, row);
            double arrival = factored + Delay(map.DiagonalTree(stage), owner, top.DiagonalEntries(stage));
            double work = times.Of(TileCost.OfPanelSolve(weighted / entries, map.SlabEntries(stage, row)));
            slabReady[stage, row] = clock[owner] = Math.Max(clock[owner], arrival) + work;
        }
    }

    private void Update(int stage, double[] clock, double[] diagonalReady, double[,] slabReady)
    {
        Span<int> below = stackalloc int[rows];
        foreach (var panel in top.PanelsOf(stage))
        {
            below.Clear();
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
                below[map.RowOf(top.StageOf(block))] += top.Blocks[block].Count;
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
            {
                int target = top.StageOf(block), crossing = map.RowOf(target), count = top.Blocks[block].Count;
                below[crossing] -= count;
                var cost = TileCost.OfDiagonalUpdate(panel, top.Blocks[block]);
                diagonalReady[target] = Apply(cost, map.DiagonalOwner(target), crossing, crossing);
                for (int row = 0; row < rows; row++)
                {
                    cost = TileCost.OfUpdate(panel, top.Blocks[block], below[row]);
                    if (below[row] > 0)
                        Apply(cost, map.Owner(target, row), row, crossing);
                }
            }
        }

        double Apply(TileCost cost, int rank, int row, int crossing) => clock[rank] =
            Math.Max(clock[rank], Math.Max(Arrival(rank, row), Arrival(rank, crossing))) + times.Of(cost);

        double Arrival(int rank, int row) =>
            slabReady[stage, row] + Delay(map.SlabTree(stage, row), rank, map.SlabEntries(stage, row));
    }
}
