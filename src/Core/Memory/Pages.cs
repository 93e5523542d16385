using System.Runtime.InteropServices;

namespace ParallelLp.Core.Memory;

/// <summary>Memory by whole pages. Advice is for Linux alone, and elsewhere it is not taken.</summary>
internal static unsafe partial class Pages
{
    public const int Huge = 2 << 20;

    /// <summary>PROT_READ | PROT_WRITE.</summary>
    private const int ReadAndWrite = 3;

    /// <summary>MAP_PRIVATE | MAP_ANONYMOUS.</summary>
    private const int Anonymous = 0x22;

    /// <summary>MADV_DONTNEED, MADV_HUGEPAGE, MADV_DODUMP and MADV_COLLAPSE.</summary>
    public enum Advice
    {
        Discard = 4,
        HugePages = 14,
        IncludeInDumps = 17,
        CollapseNow = 25,
    }

    /// <summary>
    /// A whole number of huge pages. They come straight from the system, since the C library would keep them resident
    /// once they were freed, and would hand their advice on to its small blocks.
    /// </summary>
    public static nint TakeHuge(long bytes)
    {
        MemoryCeiling.Count(bytes);
        if (!OperatingSystem.IsLinux())
            return (nint)NativeMemory.AlignedAlloc((nuint)bytes, Huge);
        nint mapped = Map(0, (nint)bytes + Huge, ReadAndWrite, Anonymous, -1, 0);
        if (mapped == -1)
            throw new InsufficientMemoryException();
        nint start = (mapped + Huge) & -Huge;
        _ = Unmap(mapped, start - mapped);
        _ = Unmap(start + (nint)bytes, mapped + Huge - start);
        _ = Advise(start, bytes, Advice.HugePages);
        return start;
    }

    public static void FreeHuge(nint start, long bytes)
    {
        if (OperatingSystem.IsLinux())
            _ = Unmap(start, (nint)bytes);
        else
            NativeMemory.AlignedFree((void*)start);
        MemoryCeiling.Count(-bytes);
    }

    /// <summary>
    /// Gives the system the whole pages inside an array, until they are next touched. Any entry may then be zero.
    /// </summary>
    public static void Discard(double[] array)
    {
        fixed (double* first = array)
            Discard(first, array.Length, Environment.SystemPageSize);
    }

    /// <summary>The same for native memory, by pages of the given size.</summary>
    public static void Discard(double* array, long length, int page)
    {
        nint start = ((nint)array + page - 1) & -page, end = (nint)(array + length) & -page;
        if (start < end)
            _ = Advise(start, end - start, Advice.Discard);
    }

    public static bool Advise(nint start, long bytes, Advice advice) =>
        OperatingSystem.IsLinux() && AdviseKernel(start, (nint)bytes, advice) == 0;

    /// <summary>Lets reserved pages be read and written. They use no memory until they are touched.</summary>
    public static bool Open(nint start, long bytes) =>
        OperatingSystem.IsLinux() && Protect(start, (nint)bytes, ReadAndWrite) == 0;

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nint bytes, int protection, int flags, int file, nint offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(nint address, nint bytes);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int AdviseKernel(nint address, nint bytes, Advice advice);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint address, nint bytes, int protection);
}
