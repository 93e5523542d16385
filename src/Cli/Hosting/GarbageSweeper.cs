using ParallelLp.Core.Memory;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Hosting;

/// <summary>Sweeps the heap between the phases of a solve.</summary>
internal sealed class GarbageSweeper : ISolveObserver
{
    public void Began(Phase phase)
    {
        if (phase != Phase.Verify)
            Heap.Sweep();
    }
}
