using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>
/// Maps the stages to grid columns, last first. Each goes to that column of its group of ranks where it adds least to
/// the sum of the squares of the ranks' <see cref="Load"/>s. On a dense front that gives a reflected block-cyclic
/// layout, and on a sparse top it evens out what a cyclic one would not. Once all loads are known, each stage chooses
/// again among the columns that keep its grid row.
/// </summary>
internal sealed class StageMapper
{
    /// <summary>
    /// What the squares of each measure count for. The cycles by level decide the time, and the entries the memory.
    /// </summary>
    private const double EntriesWeight = 3, FlopsWeight = 4, LevelsWeight = 12;

    /// <summary>How often each stage chooses again. Hardly any would move after that.</summary>
    private const int Revisions = 2;

    private readonly TopStructure top;
    private readonly RankGroups groups;
    private readonly Dictionary<RankGroup, Range> columnsOf;
    private readonly (Share OfShare, double OfCycles) scale;
    private readonly Load[] loads;

    // For each group, what each grid row has been given as rows of earlier stages.
    private readonly Dictionary<RankGroup, Share[]> rowShares;

    // The entries that each rank has still to get from the regions that it holds alone.
    private readonly Share[] promised;

    /// <param name="symbolic">The factor whose top is mapped.</param>
    /// <param name="ranks">The ranks that it is mapped to.</param>
    /// <param name="relief">The entries that rank 0 is taken to hold already.</param>
    public StageMapper(SymbolicFactor symbolic, int ranks, double relief)
    {
        (top, groups) = (symbolic.Top, new RankGroups(symbolic, ranks));
        (Grid, columnsOf) = ProcessGrid.For([groups.Shared, .. groups.OfRegion]);
        var (weigher, total) = (new StageWeigher(top, Grid.Rows), Total(top, top.Panels));
        scale = (
            new Share(EntriesWeight / (total.Entries * total.Entries), FlopsWeight / (total.Flops * total.Flops)),
            LevelsWeight * 2 * Load.Bands / (weigher.Cycles * weigher.Cycles));
        (promised, loads, ColumnOf) = (new Share[ranks], new Load[ranks], new int[top.Stages.Length]);
        rowShares = columnsOf.Keys.ToDictionary(group => group, _ => new Share[Grid.Rows]);
        foreach (var (group, entries) in groups.OfRegion.Zip(groups.Entries))
            promised[group.First] += new Share(group.Count == 1 ? entries : 0, 0);

        AddRelief(relief);
        var work = new StageWork[ColumnOf.Length];
        for (int stage = work.Length - 1; stage >= 0; stage--)
        {
            Map(stage, work[stage] = weigher.Weigh(stage));
            weigher.Place(stage, Grid.RowOf(ColumnOf[stage]));
        }
        for (int round = 0; round < Revisions && Grid.Columns > 1; round++)
        {
            for (int stage = work.Length - 1; stage >= 0; stage--)
                Revise(stage, work[stage]);
        }
        AddRelief(-relief);
        Shares = Array.ConvertAll(loads, load => load.Share);
    }

    public ProcessGrid Grid { get; }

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

    private void AddRelief(double entries)
    {
        var relief = new Load { Share = new Share(entries, 0) };
        relief.Solving[..].Fill(StageWeigher.Solving(entries) / Load.Bands);
        loads[0].Add(relief);
    }

    private RankGroup GroupOf(int stage) =>
        top.Stages[stage].Region is not Regions.Shared and int region ? groups.OfRegion[region] : groups.Shared;

    private IEnumerable<int> ColumnsOf(RankGroup group) =>
        Enumerable.Range(columnsOf[group].Start.Value, columnsOf[group].GetOffsetAndLength(Grid.Columns).Length);

    private void Map(int stage, StageWork work)
    {
        var (group, isRegional) = (GroupOf(stage), top.Stages[stage].Region != Regions.Shared);
        int rows = Grid.RowOf(ColumnsOf(group).Last()) + 1;
        var priceOf = Prices(work, withPromised: isRegional);
        int best = ColumnOf[stage] = ColumnsOf(group).MinBy(column =>
        {
            int row = Grid.RowOf(column), ranksInRow = (group.Count - row + rows - 1) / rows;
            return 2 * Product(rowShares[group][row], work.AsRows) / ranksInRow + priceOf(column);
        });
        if (isRegional && group.Count == 1)
            promised[group.First] += new Share(-Total(top, top.PanelsOf(stage)).Entries, 0);
        rowShares[group][Grid.RowOf(best)] += work.AsRows + work.Diagonal.Share;
        Give(best, work, sign: 1);
    }

    /// <summary>The grid row stays, since the slabs of all earlier stages depend on it.</summary>
    private void Revise(int stage, StageWork work)
    {
        int row = Grid.RowOf(ColumnOf[stage]);
        Give(ColumnOf[stage], work, sign: -1);
        ColumnOf[stage] = ColumnsOf(GroupOf(stage))
            .Where(column => Grid.RowOf(column) == row)
            .MinBy(Prices(work, withPromised: false));
        Give(ColumnOf[stage], work, sign: 1);
    }

    private void Give(int column, StageWork work, int sign)
    {
        for (int row = 0; row < Grid.Rows; row++)
            loads[Grid.Rank(row, column)].Add(work.In(row, Grid.RowOf(column)), sign);
    }

    /// <summary>
    /// Gives what the sum of the squares would grow by if a grid column took a stage. Neighbouring columns have mostly
    /// the same ranks, so each slab's last price is kept.
    /// </summary>
    private Func<int, double> Prices(StageWork work, bool withPromised)
    {
        var last = new (int Rank, double Growth)[Grid.Rows];
        Array.Fill(last, (-1, 0));
        return column =>
        {
            int own = Grid.RowOf(column);
            double growth = Growth(Grid.Rank(own, column), work.In(own, own), withPromised);
            for (int row = 0; row < last.Length; row++)
            {
                if (row == own)
                    continue;
                if (Grid.Rank(row, column) is var rank && rank != last[row].Rank)
                    last[row] = (rank, Growth(rank, work.Slabs[row], withPromised));
                growth += last[row].Growth;
            }
            return growth;
        };
    }

    private double Growth(int rank, in Load added, bool withPromised)
    {
        var held = loads[rank].Share + (withPromised ? promised[rank] : default);
        return Product(held + held + added.Share, added.Share)
            + scale.OfCycles * (2 * Load.CyclesProduct(loads[rank], added) + Load.CyclesProduct(added, added));
    }

    private double Product(Share left, Share right) =>
        left.Entries * right.Entries * scale.OfShare.Entries + left.Flops * right.Flops * scale.OfShare.Flops;
}
