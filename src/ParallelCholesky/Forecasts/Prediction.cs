namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>The memory that one rank needs for a factor.</summary>
/// <param name="FactorBytes">Its part of L.</param>
/// <param name="FrontBytes">Fronts, update matrices and message buffers.</param>
/// <param name="StructureBytes">
/// Its part of the form, its indices and its tasks; on rank 0 also the whole analysis.
/// </param>
internal readonly record struct RankMemory(long FactorBytes, long FrontBytes, long StructureBytes)
{
    /// <summary>What any process holds beside its work: the runtime, the MPI library and their buffers.</summary>
    public const long ProcessBytes = 44L << 20;

    public long PeakBytes => FactorBytes + FrontBytes + StructureBytes + ProcessBytes;
}

/// <summary>The memory that the caller of a factor needs beside it.</summary>
/// <param name="RootBytes">What rank 0 alone holds.</param>
/// <param name="SharedBytes">What is spread evenly over the ranks that have a part of the factor.</param>
internal readonly record struct OtherMemory(long RootBytes, long SharedBytes)
{
    /// <summary>The peak of each rank, given what it needs for the factor.</summary>
    public long[] Peaks(IEnumerable<RankMemory> factor, int activeRanks)
    {
        long[] peaks = [.. factor.Select(memory => memory.PeakBytes)];
        peaks[0] += RootBytes;
        for (int rank = 0; rank < activeRanks; rank++)
            peaks[rank] += SharedBytes / activeRanks;
        return peaks;
    }
}

/// <summary>What a factor would cost on some number of ranks.</summary>
/// <param name="Memory">An entry for every rank.</param>
/// <param name="ActiveRanks">The ranks that have a part. More would not repay their messages.</param>
/// <param name="FactorSentBytes">What all ranks together send in one factorisation.</param>
/// <param name="SolveSentBytes">The same for one solve.</param>
/// <param name="FactorSeconds">The time of one factorisation, forming included.</param>
/// <param name="SolveSeconds">The time of one solve, forward and back.</param>
/// <param name="Balance">A rank's fair share over the largest share, in bytes or in flops, whichever is less.</param>
/// <param name="VectorBalance">The same for the work on vectors, which follows the subtrees.</param>
internal sealed record Prediction(
    IReadOnlyList<RankMemory> Memory,
    int ActiveRanks,
    double FactorSentBytes,
    double SolveSentBytes,
    double FactorSeconds,
    double SolveSeconds,
    double Balance,
    double VectorBalance = 1)
{
    /// <summary>The largest peak of any rank.</summary>
    public long PeakBytes(OtherMemory other = default) => other.Peaks(Memory, ActiveRanks).Max();
}
