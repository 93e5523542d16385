using ParallelLp.ParallelCholesky.Forecasts;

namespace ParallelLp.Reporting.Records;

/// <summary>A prediction of one iteration on some number of ranks.</summary>
/// <param name="Ranks">The number of ranks.</param>
/// <param name="Factor">The prediction for one factorisation and one solve.</param>
/// <param name="PeakBytes">The largest peak memory of any rank.</param>
/// <param name="SentBytes">What all ranks together send.</param>
/// <param name="SerialSeconds">The time of the rounds of messages in which the ranks agree on scalars.</param>
/// <param name="Seconds">The whole time.</param>
internal sealed record IterationForecast(
    int Ranks, Prediction Factor, long PeakBytes, double SentBytes, double SerialSeconds, double Seconds)
{
    /// <summary>
    /// More ranks are recommended only while each still gives this share of what the fewest that fit give.
    /// </summary>
    private const double LeastEfficiency = 0.5;

    /// <summary>The iterations that a whole solve is predicted for. Most models take from 15 to 100.</summary>
    public const int UsualIterations = 40;

    /// <summary>The reductions of an iteration, beside those for each solve, and its products for each solve.</summary>
    private const int Reductions = 5, ReductionsPerSolve = 1, ProductsPerSolve = 3;

    /// <summary>
    /// Ranks wait for the slowest after each pass, which takes about this share longer than the mean.
    /// </summary>
    private const double PassImbalance = 0.4;

    /// <summary>The time of a whole solve, given that of all that rank 0 does before it iterates.</summary>
    public double SolveSeconds(double setupSeconds) => setupSeconds + (UsualIterations + 1) * Seconds;

    public static IterationForecast Of(Analysis analysis, int ranks, MachineRates rates)
    {
        var factor = analysis.Symbolic is { } symbolic
            ? Predictor.Predict(symbolic, ranks, rates)
            : new Prediction(new RankMemory[ranks], 1, 0, 0, 0, 0, 1);
        var (method, active) = (analysis.Method, factor.ActiveRanks);
        double vectors = method.StreamedBytes / rates.MemoryBandwidth / (active * factor.VectorBalance)
            * (1 + PassImbalance * (1 - 1.0 / active));
        double rounds = active == 1 ? 0 : rates.Latency * (
            (Reductions + ReductionsPerSolve * method.Solves) * 2 * Math.Log2(active)
            + ProductsPerSolve * method.Solves * (1 + active / 4.0));
        return new IterationForecast(
            ranks,
            factor,
            Math.Max(factor.PeakBytes(method.Memory), RankMemory.ProcessBytes + method.AnalysisBytes),
            factor.FactorSentBytes + method.Solves * factor.SolveSentBytes,
            rounds,
            rounds + vectors + factor.FactorSeconds + method.Solves * factor.SolveSeconds);
    }

    /// <summary>The fastest count that fits and uses its ranks well over a whole solve, or null if none fits.</summary>
    public static int? Recommend(IReadOnlyList<IterationForecast> forecasts, long memoryLimit, double setupSeconds)
    {
        var fitting = forecasts.Where(forecast => forecast.PeakBytes <= memoryLimit).ToList();
        var fewest = fitting.MinBy(forecast => forecast.Ranks);
        return fitting
            .Where(forecast => LeastEfficiency * Booked(forecast) <= Booked(fewest!))
            .MinBy(forecast => forecast.Seconds)?.Ranks;

        double Booked(IterationForecast forecast) => forecast.Ranks * forecast.SolveSeconds(setupSeconds);
    }
}
