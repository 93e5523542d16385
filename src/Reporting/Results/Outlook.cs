using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// The rank counts to predict for, in ascending order, with the threads, rates and memory of one rank.
/// </summary>
internal sealed record Machine(int[] RankCounts, int Threads, MachineRates Rates, long MemoryBytes);

/// <summary>The predictions for a cluster. There are none if presolve leaves nothing to factor.</summary>
internal sealed record Outlook(Machine Machine, IReadOnlyList<SolveForecast> Forecasts)
{
    /// <summary>The rank count to ask the cluster for, or null if none fits.</summary>
    public int? Recommended => Forecasts.Count == 0 ? 1 : SolveForecast.Recommend(Forecasts.Where(Fits));

    /// <summary>The same for a solve that ends at an interior point.</summary>
    public int? RecommendedWithoutCrossover => Forecasts.Count == 0
        ? 1
        : SolveForecast.Recommend(Forecasts.Where(forecast => forecast.PeakWithoutCrossover <= Machine.MemoryBytes));

    /// <summary>The ranks by which the picture of L is coloured.</summary>
    public int RanksToPicture => Recommended ?? Machine.RankCounts[^1];

    private bool CrossesOver => Forecasts.Any(forecast => forecast.CrossoverBytes > 0);

    public static Outlook Of(AnalysisRecord record, Machine machine, CancellationToken token)
    {
        List<SolveForecast> forecasts = [];
        foreach (int ranks in record.Analysis.Symbolic is null ? [] : machine.RankCounts)
        {
            token.ThrowIfCancellationRequested();
            forecasts.Add(SolveForecast.Of(record.Rehearsal, ranks, machine.Threads, machine.Rates));
        }
        return new Outlook(machine, forecasts);
    }

    public bool Fits(SolveForecast forecast) => forecast.PeakBytes <= Machine.MemoryBytes;

    /// <summary>What the predictions assume.</summary>
    public string[] Basis()
    {
        var rates = Machine.Rates;
        return
        [
            "Predicted, not measured: the memory of the fullest rank, one iteration, and a whole solve.",
            $"That is {SolveForecast.UsualIterations} iterations, from reading the model to writing the result"
                + (CrossesOver ? ". Crossover counts for memory, and not for time." : ", with no crossover."),
            $"A rank has {Units.Bytes(Machine.MemoryBytes)}, does {Units.Flops(rates.FlopRate)}/s, and sends "
                + $"{rates.NetworkBandwidth / 1e9:0.####} GB/s after {rates.Latency * 1e6:0.####} microseconds.",
        ];
    }

    public string Advice() => (Recommended, RecommendedWithoutCrossover) switch
    {
        _ when Forecasts.Count == 0 => "Recommended: 1 rank, since presolve leaves nothing to factor.",
        ({ } ranks, _) => $"Recommended: {Units.Count(ranks, "rank")}.",
        (_, var interior) => $"None of these rank counts fits in {Units.Bytes(Machine.MemoryBytes)} a rank."
            + (interior is { } ranks ? $" With --crossover off, {Units.Count(ranks, "rank")} would." : ""),
    };

    public Table Tabulate()
    {
        var table = new Table(
            0, "Ranks", "Used", "Iteration", "Speed-up", "Solve", "Speed-up", "Peak", "Fits", "Part of L", "Sent");
        foreach (var forecast in Forecasts)
        {
            var iteration = forecast.Iteration;
            table.Add(
                [
                    Units.Count(forecast.Ranks),
                    Units.Count(iteration.Factor.ActiveRanks),
                    Units.Seconds(iteration.Seconds),
                    $"{Forecasts[0].Iteration.Seconds / iteration.Seconds:0.0}",
                    Units.Seconds(forecast.Seconds),
                    $"{Forecasts[0].Seconds / forecast.Seconds:0.0}",
                    Units.Bytes(forecast.PeakBytes),
                    Fits(forecast) ? "yes" : "no",
                    Units.Bytes(iteration.Factor.Memory.Max(rank => rank.FactorBytes)),
                    Units.Bytes(iteration.SentBytes),
                ],
                forecast.Ranks == Recommended);
        }
        return table;
    }

    /// <summary>
    /// The time of each phase, and then the peak memory of each stage. It needs at least one forecast.
    /// </summary>
    public Table TabulatePhases()
    {
        var phases = Forecasts[0].Phases.Select(phase => char.ToUpperInvariant(phase.Name[0]) + phase.Name[1..]);
        var table = new Table(0, ["Ranks", .. phases, "Peak in set-up", "in iterations", "in crossover"]);
        foreach (var forecast in Forecasts)
        {
            table.Add(
                [
                    Units.Count(forecast.Ranks),
                    .. forecast.Phases.Select(phase => Units.Seconds(phase.Seconds)),
                    Units.Bytes(forecast.SetupBytes),
                    Units.Bytes(forecast.IterationBytes),
                    CrossesOver ? Units.Bytes(forecast.CrossoverBytes) : "none",
                ],
                forecast.Ranks == Recommended);
        }
        return table;
    }
}
