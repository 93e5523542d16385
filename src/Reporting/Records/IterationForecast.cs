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
    /// <summary>The reductions of an iteration, beside those for each solve, and its products for each solve.</summary>
    private const int Reductions = 5, ReductionsPerSolve = 1, ProductsPerSolve = 3;

    /// <summary>
    /// Ranks wait for the slowest after each pass, which takes about this share longer than the mean.
    /// </summary>
    private const double PassImbalance = 0.4;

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
}
