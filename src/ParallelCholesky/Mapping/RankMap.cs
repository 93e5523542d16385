using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>
/// Maps a factor to ranks: consecutive bundles of subtrees to single ranks, in proportion to their cost, and the top to
/// a process grid. Ranks are left idle where their messages would cost more than their work saves.
/// </summary>
internal sealed class RankMap
{
    /// <summary>What rank 0 holds of a problem besides its part of L, in entries for each entry of the form.</summary>
    private const double RootEntriesPerFormEntry = 12;

    /// <summary>
    /// Limits on <see cref="RootRelief"/>: as a share of a rank's part of L, and as a share of an iteration's time.
    /// </summary>
    private const double MostRelief = 0.15, MostDelay = 0.005;

    private readonly int[] firstBundle;

    /// <param name="symbolic">The factor.</param>
    /// <param name="ranks">The ranks that it may use.</param>
    /// <param name="placed">Each rank's first bundle and last their number, if they lie on the ranks already.</param>
    public RankMap(SymbolicFactor symbolic, int ranks, int[]? placed = null)
    {
        (Symbolic, Ranks) = (symbolic, ranks);
        var (top, grain) = (symbolic.Top, symbolic.Grain);
        ActiveRanks = placed is not null ? ranks : (int)Math.Clamp(symbolic.IterationCost / grain.RankCost, 1, ranks);
        var mapper = new StageMapper(symbolic, ActiveRanks, symbolic.IsOutline ? 0 : RootRelief(symbolic, ActiveRanks));
        Top = new TopMap(top, mapper.Grid, mapper.ColumnOf, grain);

        (firstBundle, SubtreeBalance) = BundleRuns.Split(symbolic.Subtrees, ActiveRanks, ranks);
        firstBundle = placed ?? firstBundle;
        (TopShares, SubtreeShares) = (new Share[ranks], new Share[ranks]);
        mapper.Shares.CopyTo(TopShares, 0);
        for (int rank = 0; rank < ActiveRanks; rank++)
        {
            var totals = SubtreeTotals(rank);
            SubtreeShares[rank] = new Share(totals.Entries, totals.Flops);
        }
    }

    /// <summary>The map of an outline, for the subtrees that one rank has under it.</summary>
    public RankMap(RankMap outline, SymbolicFactor own, int rank)
    {
        (Symbolic, Ranks, ActiveRanks, Top) = (own, outline.Ranks, outline.ActiveRanks, outline.Top);
        (TopShares, SubtreeShares, firstBundle) = (outline.TopShares, outline.SubtreeShares, new int[Ranks + 1]);
        firstBundle.AsSpan(rank + 1).Fill(own.Subtrees.Bundles);
    }

    public SymbolicFactor Symbolic { get; }

    public int Ranks { get; }

    /// <summary>The ranks from this one on have no part in the factor.</summary>
    public int ActiveRanks { get; }

    /// <summary>The mean over the largest of the ranks' work below the top, in a whole iteration.</summary>
    public double SubtreeBalance { get; }

    public TopMap Top { get; }

    public Share[] TopShares { get; }

    public Share[] SubtreeShares { get; }

    /// <summary>
    /// For each rank, the bytes of L that it stores and the flops that it does, counted as squared column counts.
    /// </summary>
    public IReadOnlyList<(long FactorBytes, double Flops)> Loads =>
    [
        .. TopShares.Zip(SubtreeShares, (top, subtrees) => top + subtrees)
            .Select(share => ((long)share.Entries * sizeof(double), share.Flops)),
    ];

    public (int First, int End) BundlesOf(int rank) => (firstBundle[rank], firstBundle[rank + 1]);

    public Range FrontsOf(int rank) =>
        Symbolic.Subtrees.BundleStart[firstBundle[rank]]..Symbolic.Subtrees.BundleStart[firstBundle[rank + 1]];

    public FrontTotals SubtreeTotals(int rank) => Symbolic.Subtrees.Totals[firstBundle[rank]..firstBundle[rank + 1]]
        .Aggregate(default(FrontTotals), (sum, bundle) => sum + bundle);

    public double SubtreeCost(int rank) =>
        Symbolic.Subtrees.CostBefore[firstBundle[rank + 1]] - Symbolic.Subtrees.CostBefore[firstBundle[rank]];

    /// <summary>The grid column of a place that lies in the top.</summary>
    public int ColumnOfPlace(int place) => Top.ColumnOf[Top.StageOfSlot(place - Symbolic.Numbering.FirstSlot)];

    /// <summary>
    /// Adds the entries that each cell of the grid gets from the update matrices of the roots among some fronts.
    /// </summary>
    public void CountUpdates(Range fronts, Span<long> entries)
    {
        var grid = Top.Grid;
        Span<int> rowsBelow = stackalloc int[grid.Rows];
        for (int front = fronts.Start.Value; front < fronts.End.Value; front++)
        {
            if (Symbolic.Subtrees.Fronts[front].Parent >= 0)
                continue;
            rowsBelow.Clear();
            ReadOnlySpan<int> places = Symbolic.Rows[front];
            for (int j = places.Length - 1; j >= 0; j--)
            {
                int column = ColumnOfPlace(places[j]);
                rowsBelow[grid.RowOf(column)]++;
                var cells = grid.CellNumbers.AsSpan(column * grid.Rows, grid.Rows);
                entries[cells[grid.RowOf(column)]]++;
                for (int row = 0; row < cells.Length; row++)
                    entries[cells[row]] += rowsBelow[row];
            }
        }
    }

    /// <summary>
    /// How many fewer entries of L rank 0 gets. It also holds the problem, so its memory runs out first. The other
    /// ranks of its grid row then take longer over each solve, which is affordable only where factoring dominates.
    /// </summary>
    private static double RootRelief(SymbolicFactor symbolic, int ranks)
    {
        double affordable = MostDelay * symbolic.FactorCost / (FrontCost.SolvesPerFactor * symbolic.SolveCost + 1);
        return Math.Floor(Math.Min(
            RootEntriesPerFormEntry * symbolic.FormEntries,
            Math.Min(affordable * ranks / (int)Math.Sqrt(ranks), MostRelief) * symbolic.StoredEntries / ranks));
    }
}
