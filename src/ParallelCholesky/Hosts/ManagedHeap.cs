using System.Runtime.CompilerServices;

namespace ParallelLp.ParallelCholesky.Hosts;

/// <summary>
/// Puts the garbage collector's heap on Linux's transparent huge pages. A short solve touches most of its memory only
/// once or twice, and in a virtual machine the faults on small pages can cost more than its arithmetic.
/// </summary>
internal static class ManagedHeap
{
    private const nint HugePage = 2 << 20;
    private const nint OpenedBytes = 256 << 20;

    /// <summary>For an executable to call first. It is only advice: nothing depends on whether it is taken.</summary>
    public static void UseHugePages()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || GC.GetTotalAllocatedBytes() > OpenedBytes / 16)
            return;

        // The collector reserves one range and fills it from the bottom, so half of it surely lies above a new object.
        if (GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long reserved
            || reserved / 2 < OpenedBytes)
        {
            return;
        }
        object marker = new();
        nint start = Unsafe.As<object, nint>(ref marker) & -HugePage;
        if (Libc.Advise(start, (nint)(reserved / 2), Libc.Advice.HugePages) != 0)
            return;

        // It opens the range in steps far smaller than a huge page, and the kernel gives one only where all of it is
        // open. So open the first part now, just as the collector would. That uses no memory until it is touched.
        _ = Libc.Protect(start, OpenedBytes, Libc.ReadAndWrite);
        _ = Libc.Advise(start, OpenedBytes, Libc.Advice.IncludeInDumps);
        _ = Libc.Advise(start, HugePage, Libc.Advice.CollapseNow);
    }
}
