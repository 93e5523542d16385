using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// Collects between phases, so that each reuses the large arrays that the one before dropped. That lowers the peak, and
/// is quicker than touching fresh pages. Only an executable may do this: a library's heap is not its own.
/// </summary>
internal sealed class GarbageSweeper : ISolveObserver
{
    private const long BytesWorthACollection = 24 << 20;

    private long allocatedAtLast;

    public void Began(Phase phase)
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (phase == Phase.Verify || allocated - allocatedAtLast < BytesWorthACollection)
            return;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        allocatedAtLast = allocated;
    }
}
