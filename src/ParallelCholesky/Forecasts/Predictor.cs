using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>
/// Predicts the time, traffic and memory of a factor from its actual mapping. The subtrees take as long as their
/// slowest rank, and the top as long as its simulation.
/// </summary>
internal sealed class Predictor
{
    /// <summary>The vectors follow the subtrees, except those of an outsized bundle, which are spread.</summary>
    private const double MostVectorImbalance = 0.3;

    private readonly RankMap map;
    private readonly SymbolicFactor symbolic;
    private readonly TimeModel times;
    private readonly Footprint footprint;
    private readonly TopSimulation simulation;

    private Predictor(RankMap map, MachineRates rates)
    {
        (this.map, symbolic, times, footprint) = (map, map.Symbolic, new TimeModel(rates), new Footprint(map));
        simulation = new TopSimulation(map.Top, map.ActiveRanks, times);
    }

    private IEnumerable<int> Ranks => Enumerable.Range(0, map.ActiveRanks);

    public static Prediction Predict(SymbolicFactor symbolic, int ranks, MachineRates rates) =>
        new Predictor(new RankMap(symbolic, ranks), rates).Predict();

    private Prediction Predict()
    {
        var shares = map.TopShares.Zip(map.SubtreeShares, (top, subtrees) => top + subtrees).ToArray();
        double slabs = Ranks.Sum(
            rank => Enumerable.Range(0, map.Top.Stages).Sum(stage => map.Top.ReceivedEntries(stage, rank)));
        return new Prediction(
            footprint.Memory,
            map.ActiveRanks,
            sizeof(double) * (slabs + footprint.UpdatesOut.Sum()),
            sizeof(double) * SolveSentEntries(),
            FactorSeconds(),
            SolveSeconds(),
            Math.Min(Balance(share => share.Entries), Balance(share => share.Flops)),
            1 - Math.Min(1 - map.SubtreeBalance, MostVectorImbalance)
                * symbolic.Subtrees.Totals.Sum(bundle => bundle.Pivots) / Math.Max(symbolic.Order, 1));

        double Balance(Func<Share, double> load) => shares.Max(load) > 0 ? shares.Average(load) / shares.Max(load) : 1;
    }

    /// <summary>The time of a round in which each rank hears from all others, with so many entries in all.</summary>
    private double Exchange(double entries) =>
        map.ActiveRanks > 1 ? times.Latency + times.Sending(entries, map.ActiveRanks - 1) : 0;

    private double SolveSentEntries()
    {
        var (top, grid) = (symbolic.Top, map.Top.Grid);
        double solutions = Enumerable.Range(0, map.Top.Stages).Sum(stage => (double)top.SlotsOf(stage).Count
            * (map.Top.DiagonalReceivers(stage).Length + map.Top.SolutionReceivers(stage).Count));
        double others = 1 - 1.0 / map.ActiveRanks;
        return solutions + others * (footprint.PanelRows + 4.0 * top.Slots)
            + footprint.BlockColumns * (1 - 1.0 / grid.Rows);
    }

    private double FactorSeconds()
    {
        double subtrees = Ranks.Max(rank => times.Cycles(map.SubtreeCost(rank)));
        double entries = map.TopShares.Sum(share => share.Entries);
        double[] assembled = [.. Ranks.Select(rank =>
            Exchange(Math.Max(footprint.UpdatesIn[rank], footprint.UpdatesOut[rank]))
            + times.Cycles(FrontCost.PerScatter * footprint.UpdatesIn[rank])
            + times.Reading(map.TopShares[rank].Entries)
            + times.Cycles(symbolic.TopFormingCost * map.TopShares[rank].Entries / Math.Max(entries, 1)))];
        return subtrees + simulation.Factor(assembled);
    }

    private double SolveSeconds()
    {
        double subtrees = Ranks.Max(rank =>
            times.Reading(2 * map.SubtreeShares[rank].Entries)
            + times.Cycles(map.SubtreeTotals(rank).IndexingCost));
        double copies = times.Reading(6.0 * symbolic.Order / map.ActiveRanks);
        return copies + subtrees + 2 * (Exchange(symbolic.Top.Slots / Math.Sqrt(map.ActiveRanks)) + simulation.Solve());
    }
}
