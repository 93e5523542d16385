namespace ParallelLp.Native.Models;

/// <summary>
/// Collects between the solves of a loop, so that each reuses memory that is mapped and in the cache. The collector
/// alone waits for 64 MiB, which suits one large solve, and the faults on so many fresh pages take a third of a tiny
/// one's time. The host shares no objects with this heap.
/// </summary>
internal static class LoopSweeper
{
    private const long BytesWorthACollection = 2 << 20;

    private static long allocatedAtLast;

    public static void AfterResolve()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (allocated - Volatile.Read(ref allocatedAtLast) < BytesWorthACollection)
            return;
        Volatile.Write(ref allocatedAtLast, allocated);
        GC.Collect(0);
    }
}
