using System.Buffers.Text;
using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using ParallelLp.Core.Memory;

namespace ParallelLp.Ranks.Hosts;

/// <summary>What this process may use of its machine, and what it has used. Each answer takes microseconds.</summary>
internal static class Host
{
    private const string ProcessStatus = "/proc/self/status";
    private const string HostName = "/proc/sys/kernel/hostname";
    private const int MaskWords = 128;

    /// <summary>A hash of the full name, since .NET's ends at the first dot and two hosts may share that.</summary>
    public static ulong Id => XxHash3.HashToUInt64(
        File.Exists(HostName) ? File.ReadAllBytes(HostName) : Encoding.UTF8.GetBytes(Environment.MachineName));

    /// <summary>
    /// The cores within the affinity that the process started with, and the quotas of its cgroups. The runtime's count
    /// heeds the quota of the process's own group only.
    /// </summary>
    public static int Cores { get; } = (int)Math.Min(Environment.ProcessorCount, ControlGroup.OfThisProcess.CpuLimit());

    /// <summary>The cores, or fewer if a batch system or the user allows fewer threads to a process.</summary>
    public static int DefaultThreads => Math.Min(Cores, ThreadsAllowed(Environment.GetEnvironmentVariable));

    /// <summary>The machine's memory, or its cgroup's limit where that is less. The ranks of a host share it.</summary>
    public static long MemoryBytes => KernelFigure("/proc/meminfo", "MemTotal:"u8) is { } installed
        ? Math.Min(installed, ControlGroup.OfThisProcess.MemoryLimit())
        : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The C library takes the quick count, since reading the file costs more than a small re-solve.</summary>
    public static long PeakResidentBytes =>
        Heap.IsGuest ? PeakSinceFork() : KernelFigure(ProcessStatus, "VmHWM:"u8) ?? PeakWorkingSet();

    /// <summary>The least count in the variables of OpenMP, Slurm and PBS. OpenMP's may be a list.</summary>
    public static int ThreadsAllowed(Func<string, string?> environment)
    {
        int least = int.MaxValue;
        foreach (string name in (ReadOnlySpan<string>)["OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK", "NCPUS"])
        {
            if (int.TryParse(environment(name)?.Split(',')[0], out int count) && count > 0)
                least = Math.Min(least, count);
        }
        return least;
    }

    /// <summary>A bit for each core that the process may run on, or no bits where the system does not say.</summary>
    public static ulong[] Affinity()
    {
        var mask = new ulong[MaskWords];
        return OperatingSystem.IsLinux() && Libc.GetAffinity(0, MaskWords * sizeof(ulong), mask) == 0 ? mask : [];
    }

    /// <summary>The bytes on a line such as "VmHWM:  512 kB".</summary>
    private static long? KernelFigure(string path, ReadOnlySpan<byte> label)
    {
        if (!File.Exists(path))
            return null;
        ReadOnlySpan<byte> text = File.ReadAllBytes(path);
        int start = text.IndexOf(label);
        return start >= 0 && Utf8Parser.TryParse(text[(start + label.Length)..].TrimStart(" \t"u8), out long kib, out _)
            ? kib * 1024
            : null;
    }

    /// <summary>Unlike VmHWM, it also counts what the process held before it ran its program.</summary>
    private static long PeakSinceFork()
    {
        const int MaxResidentKibibytes = 4;
        Span<long> usage = stackalloc long[18];
        return Libc.GetUsage(0, usage) == 0 ? usage[MaxResidentKibibytes] * 1024 : 0;
    }

    private static long PeakWorkingSet()
    {
        if (OperatingSystem.IsLinux())
            return Environment.WorkingSet;
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, Environment.WorkingSet);
    }
}
