using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>The rank counts to predict for, in ascending order, with the rates and the memory of one rank.</summary>
internal sealed record Machine(int[] RankCounts, MachineRates Rates, long MemoryBytes);

/// <summary>The predictions for a cluster, and the rank count to ask it for, which is null if none fits.</summary>
internal sealed record Outlook(
    Machine Machine, IReadOnlyList<IterationForecast> Forecasts, double SetupSeconds, int? Recommended)
{
    /// <summary>The ranks by which the picture of L is coloured.</summary>
    public int RanksToPicture => Recommended ?? Machine.RankCounts[^1];

    public static Outlook Of(AnalysisRecord record, Machine machine, CancellationToken token)
    {
        var (analysis, setup) = (record.Analysis, record.Phases().Sum(phase => phase.Seconds));
        if (analysis.Symbolic is null)
            return new Outlook(machine, [], setup, Recommended: 1);
        List<IterationForecast> forecasts = [];
        foreach (int ranks in machine.RankCounts)
        {
            token.ThrowIfCancellationRequested();
            forecasts.Add(IterationForecast.Of(analysis, ranks, machine.Rates));
        }
        int? recommended = IterationForecast.Recommend(forecasts, machine.MemoryBytes, setup);
        return new Outlook(machine, forecasts, setup, recommended);
    }

    public bool Fits(IterationForecast forecast) => forecast.PeakBytes <= Machine.MemoryBytes;

    /// <summary>What the predictions assume.</summary>
    public string[] Basis()
    {
        var rates = Machine.Rates;
        return
        [
            "Predicted, not measured: the memory of the fullest rank, one iteration, and a whole solve.",
            $"That is {IterationForecast.UsualIterations} iterations and no crossover, after the "
                + $"{Units.Seconds(SetupSeconds)} that reading, presolve and ordering took here.",
            $"A rank has {Units.Bytes(Machine.MemoryBytes)}, does {Units.Flops(rates.FlopRate)}/s, and sends "
                + $"{rates.NetworkBandwidth / 1e9:0.####} GB/s after {rates.Latency * 1e6:0.####} microseconds.",
        ];
    }

    public string Advice() => Recommended switch
    {
        null => $"None of these rank counts fits in {Units.Bytes(Machine.MemoryBytes)} a rank.",
        _ when Forecasts.Count == 0 => "Recommended: 1 rank, since presolve leaves nothing to factor.",
        { } ranks => $"Recommended: {Units.Count(ranks, "rank")}.",
    };

    public Table Tabulate()
    {
        var table = new Table(
            0, "Ranks", "Used", "Iteration", "Speed-up", "Solve", "Speed-up", "Peak", "Fits", "Part of L", "Sent");
        double longest = Forecasts.Count > 0 ? Forecasts[0].SolveSeconds(SetupSeconds) : 0;
        foreach (var forecast in Forecasts)
        {
            double whole = forecast.SolveSeconds(SetupSeconds);
            table.Add(
                [
                    Units.Count(forecast.Ranks),
                    Units.Count(forecast.Factor.ActiveRanks),
                    Units.Seconds(forecast.Seconds),
                    $"{Forecasts[0].Seconds / forecast.Seconds:0.0}",
                    Units.Seconds(whole),
                    $"{longest / whole:0.0}",
                    Units.Bytes(forecast.PeakBytes),
                    Fits(forecast) ? "yes" : "no",
                    Units.Bytes(forecast.Factor.Memory.Max(rank => rank.FactorBytes)),
                    Units.Bytes(forecast.SentBytes),
                ],
                forecast.Ranks == Recommended);
        }
        return table;
    }
}
