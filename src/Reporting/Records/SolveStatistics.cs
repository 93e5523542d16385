namespace ParallelLp;

/// <summary>What a solve measured about itself.</summary>
internal sealed record SolveStatistics
{
    /// <summary>The factor of the first run. It has no entries when presolve left nothing to solve.</summary>
    public FactorSummary Factor { get; init; } = FactorSummary.None;

    public int Factorizations { get; init; }

    /// <summary>An entry for every rank.</summary>
    public IReadOnlyList<RankLoad> Ranks { get; init; } = [];

    public PhaseSeconds Seconds { get; init; }
}

/// <summary>
/// A factored system. The names are those of the command's options, and flops are squared column counts.
/// </summary>
internal sealed record FactorSummary(string System, string Ordering, int Order, long Nonzeros, double Flops)
{
    public static FactorSummary None { get; } = new("none", "none", 0, 0, 0);
}

/// <summary>
/// One rank's part: its bytes of L, its flops in one factorisation, its peak resident memory, and all it sent.
/// </summary>
internal sealed record RankLoad(long FactorBytes, double Flops, long PeakBytes, long SentBytes);

/// <summary>Wall time by phase. What the total has beyond the others is vector work and postsolve.</summary>
internal readonly record struct PhaseSeconds(
    double Presolve, double Analyse, double Factor, double Solve, double Total)
{
    /// <summary>The time of crossover and the simplex method, with that of ranges and conflicts.</summary>
    public double Simplex { get; init; }
}
