namespace ParallelLp.Ranks.Groups;

/// <summary>
/// What a rank has used so far, its even share of its host's memory, which host that is, and the address space that
/// <c>ulimit -v</c> leaves it.
/// </summary>
internal readonly record struct RankReport(
    long PeakBytes, long SentBytes, long MemoryBytes, ulong Host, long FreeAddressBytes = long.MaxValue);
