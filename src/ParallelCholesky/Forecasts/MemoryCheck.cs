using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.ParallelCholesky.Forecasts;

/// <summary>Refuses a factor that a rank cannot hold, before any of it is allocated.</summary>
internal static class MemoryCheck
{
    private const int MostRanks = 4096;

    /// <summary>Any host can hold a factor and form of so few entries, so none is asked.</summary>
    private const long EntriesThatAlwaysFit = 1 << 20;

    public static void Require(RankMap map, ProcessGroup group, long? memoryLimit, OtherMemory other)
    {
        var symbolic = map.Symbolic;
        if (memoryLimit is null && symbolic.StoredEntries + symbolic.FormEntries < EntriesThatAlwaysFit)
            return;
        var (memory, reports) = (new Footprint(map).Memory, group.Reports());
        RequireAddressSpace(memory, reports);
        var peaks = other.Peaks(memory, map.ActiveRanks);
        long[] limits = memoryLimit is { } limit ? [.. peaks.Select(_ => limit)] : HostLimits(reports, peaks);
        int worst = Enumerable.Range(0, map.Ranks).MaxBy(rank => peaks[rank] - limits[rank]);
        if (peaks[worst] <= limits[worst])
            return;

        string advice = FewestRanks(symbolic, map.Ranks, limits[worst], other) is { } ranks
            ? $"{ranks} ranks with that much each would fit"
            : "no number of ranks would fit in that";
        throw new SolverException(
            FaultKind.Memory,
            $"not enough memory: rank {worst} would need {Mebibytes(peaks[worst])} MiB, "
            + $"and may use {limits[worst] >> 20} MiB; {advice}");
    }

    /// <summary>
    /// A rank may use its even share of its host, and whatever the other ranks there leave of theirs.
    /// </summary>
    public static long[] HostLimits(RankReport[] reports, long[] peaks)
    {
        var spare = reports.Select((report, rank) => (report.Host, Bytes: report.MemoryBytes - peaks[rank])).ToArray();
        var ofHost = spare.AggregateBy(rank => rank.Host, 0L, (sum, rank) => sum + rank.Bytes).ToDictionary();
        return [.. reports.Select((own, rank) => own.MemoryBytes + Math.Max(0, ofHost[own.Host] - spare[rank].Bytes))];
    }

    /// <summary>The factor and the fronts are native memory, outside what the collector has reserved.</summary>
    private static void RequireAddressSpace(RankMemory[] memory, RankReport[] reports)
    {
        for (int rank = 0; rank < memory.Length; rank++)
        {
            long needed = memory[rank].FactorBytes + memory[rank].FrontBytes, free = reports[rank].FreeAddressBytes;
            if (needed > free)
            {
                throw new SolverException(
                    FaultKind.Memory,
                    $"not enough address space: rank {rank} would need {Mebibytes(needed)} MiB for its factor, and "
                    + $"ulimit -v leaves it {free >> 20} MiB, as the runtime reserves half; raise that limit, or use "
                    + "more ranks");
            }
        }
    }

    private static long Mebibytes(long bytes) => (bytes + (1 << 20) - 1) >> 20;

    private static long[] Peaks(RankMap map, OtherMemory other) =>
        other.Peaks(new Footprint(map).Memory, map.ActiveRanks);

    /// <summary>Tries every count at first, and then steps of an eighth.</summary>
    private static int? FewestRanks(SymbolicFactor symbolic, int tooFew, long limit, OtherMemory other)
    {
        if (other.RootBytes + RankMemory.ProcessBytes >= limit)
            return null;
        long least = Math.Max(tooFew + 1, symbolic.StoredEntries * sizeof(double) / limit);
        for (long ranks = least; ranks <= MostRanks; ranks += Math.Max(1, ranks / 8))
        {
            if (Peaks(new RankMap(symbolic, (int)ranks), other).Max() <= limit)
                return (int)ranks;
        }
        return null;
    }
}
