using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParallelLp.Core.Memory;

/// <summary>How the process's heaps get their pages and give them back. No result depends on it.</summary>
internal static class Heap
{
    private const long OpenedBytes = 256 << 20;
    private const int SmallPagedBytesOfRank = 128 << 20;
    private const int KnownRuntime = 10;

    /// <summary>Beside a factorisation of so many flops, a full collection takes no time.</summary>
    private const double FlopsWorthACollection = 5e10;

    private const long BytesWorthASweep = 24 << 20;

    private static long allocatedAtSweep;

    /// <summary>Whether an executable of ours runs the process, so that <see cref="Sweep"/> disturbs nobody.</summary>
    public static bool IsOwn { get; set; }

    /// <summary>Whether the native heap belongs to a host program, and so is not to be trimmed.</summary>
    public static bool IsGuest { get; set; }

    /// <summary>Whether enough has been allocated since the last <see cref="Sweep"/> to repay another.</summary>
    public static bool IsSweepDue => GC.GetTotalAllocatedBytes() - allocatedAtSweep >= BytesWorthASweep;

    /// <summary>
    /// For an executable to call first. A short solve touches most of its memory only once or twice, and in a virtual
    /// machine the faults on small pages can cost more than its arithmetic. It relies on how the collector of .NET 10
    /// lays out its heap, so on any other version it does nothing.
    /// </summary>
    /// <param name="isRank">
    /// Whether the process is one rank of several. Its share of a model is often small, and one fault on a huge page,
    /// which takes milliseconds where the host has yet to back that memory, holds up all the ranks at their next
    /// exchange. So the first part of its heap keeps small pages.
    /// </param>
    public static void UseHugePages(bool isRank)
    {
        if (Environment.Version.Major != KnownRuntime)
            return;
        if (!Environment.Is64BitProcess || GC.GetTotalAllocatedBytes() > OpenedBytes / 16)
            return;

        // The collector reserves one range and fills it from the bottom, so half of it surely lies above a new object.
        if (GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long reserved
            || reserved / 2 < OpenedBytes)
        {
            return;
        }
        object marker = new();
        nint start = Unsafe.As<object, nint>(ref marker) & -Pages.Huge;
        int small = isRank ? SmallPagedBytesOfRank : 0;
        if (!Pages.Advise(start + small, reserved / 2 - small, Pages.Advice.HugePages))
            return;

        // It opens the range in steps far smaller than a huge page, and the kernel gives one only where all of it is
        // open. So open the first part now, just as the collector would.
        _ = Pages.Open(start, OpenedBytes);
        _ = Pages.Advise(start, OpenedBytes, Pages.Advice.IncludeInDumps);
        if (!isRank)
            _ = Pages.Advise(start, Pages.Huge, Pages.Advice.CollapseNow);
    }

    /// <summary>
    /// A solve keeps a few large arrays and has no pauses to hide, so a background collection only costs a thread.
    /// The runtime's own switch for that is not safe: without its background collector, .NET 10 never opens the last
    /// page of its table of regions, and crashes when the heap nears the end of a range that <c>ulimit -v</c> has cut.
    /// </summary>
    public static void CollectOnlyInForeground() => GCSettings.LatencyMode = GCLatencyMode.Batch;

    /// <summary>
    /// Collects between two phases, so that the second reuses the large arrays that the first has dropped. That lowers
    /// the peak, and is quicker than touching fresh pages.
    /// </summary>
    public static void Sweep() => SweepIf(IsSweepDue);

    /// <summary>The same for a caller that decides when.</summary>
    public static void SweepIf(bool isDue)
    {
        if (!isDue || !IsOwn)
            return;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        allocatedAtSweep = GC.GetTotalAllocatedBytes();
    }

    public static bool MakesRoomFor(double factorFlops) => factorFlops >= FlopsWorthACollection;

    /// <summary>
    /// Gives the system back what the collector and, where it is glibc's, the native heap hold unused, if the
    /// factorisation that is coming takes enough flops to pay for that.
    /// </summary>
    public static unsafe void MakeRoom(double factorFlops)
    {
        if (!MakesRoomFor(factorFlops))
            return;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (!IsGuest && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out nint trim))
            _ = ((delegate* unmanaged<nuint, int>)trim)(0);
    }
}
