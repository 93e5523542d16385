using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ParallelLp.Ranks.Tracing;

/// <summary>A moment by the wall clock and by the calling thread's CPU clock, both in nanoseconds.</summary>
internal readonly partial record struct ThreadClock(long Wall, long Cpu)
{
    private const int ThreadCpuClock = 3;

    private static readonly double NanosecondsPerTick = 1e9 / Stopwatch.Frequency;

    public static long WallNow => (long)(Stopwatch.GetTimestamp() * NanosecondsPerTick);

    /// <summary>Outside Linux, wall time stands in for CPU time.</summary>
    public static ThreadClock Now()
    {
        long wall = WallNow;
        return new ThreadClock(wall, TryRead(out long cpu) ? cpu : wall);
    }

    private static unsafe bool TryRead(out long nanoseconds)
    {
        nint* time = stackalloc nint[2] { 0, 0 };
        bool read = OperatingSystem.IsLinux() && GetTime(ThreadCpuClock, time) == 0;
        nanoseconds = time[0] * 1_000_000_000L + time[1];
        return read;
    }

    [SuppressGCTransition]
    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static unsafe partial int GetTime(int clock, nint* time);
}
