using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.Tests;

/// <summary>Cuts small matrices as finely as large ones, so that they take every path and fill every rank.</summary>
internal static class FineGrain
{
    public static Granularity Value { get; } = new()
    {
        LargestSubtreeFront = 20,
        TaskCost = 500,
        ShareCost = 500,
        RankCost = 1000,
        RoundCost = 1,
        StageEntries = 200,
        LeastVectorBlock = 50,
        StackedEntries = 0,
        WidestPanel = 16,
        TileAspect = 1,
        LeastRingEntries = 0,
    };
}
