using System.Runtime.InteropServices;

namespace ParallelLp.Core.Memory;

/// <summary>Requests to Linux about ranges of pages. Each says whether it was granted, and elsewhere none is.</summary>
internal static partial class Pages
{
    public const int Huge = 2 << 20;

    /// <summary>PROT_READ | PROT_WRITE.</summary>
    private const int ReadAndWrite = 3;

    /// <summary>MADV_DONTNEED, MADV_HUGEPAGE, MADV_DODUMP and MADV_COLLAPSE.</summary>
    public enum Advice
    {
        Discard = 4,
        HugePages = 14,
        IncludeInDumps = 17,
        CollapseNow = 25,
    }

    public static bool Advise(nint start, long bytes, Advice advice) =>
        OperatingSystem.IsLinux() && AdviseKernel(start, (nint)bytes, advice) == 0;

    /// <summary>Lets reserved pages be read and written. They use no memory until they are touched.</summary>
    public static bool Open(nint start, long bytes) =>
        OperatingSystem.IsLinux() && Protect(start, (nint)bytes, ReadAndWrite) == 0;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int AdviseKernel(nint address, nint bytes, Advice advice);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint address, nint bytes, int protection);
}
