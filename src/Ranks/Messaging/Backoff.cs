using System.Diagnostics;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging;

/// <summary>
/// Paces a polling loop: it polls, then yields, then sleeps. A sleep is a small fraction of the time already waited, so
/// an idle rank leaves its core to others and still wakes only a few percent late. Keep it in a mutable variable.
/// </summary>
internal struct Backoff
{
    private const int Polls = 32;
    private const long YieldingNanoseconds = 10_000_000;
    private const long LongestSleepNanoseconds = 500_000;
    private const int WaitPerSleep = 64;

    /// <summary>nanosleep refuses a whole second or more in its field of nanoseconds.</summary>
    private const long MostNanoseconds = 999_999_999;

    private int pauses;
    private long idleSince;

    /// <summary>
    /// Where ranks take turns on a core, the longest sleep is as many times as long. Otherwise the polls of a hundred
    /// idle ranks would fill the core, and leave next to nothing for the one that they are waiting for.
    /// </summary>
    public static int RanksPerCore { get; set; } = 1;

    /// <summary>Call it after each poll that found nothing.</summary>
    public void Pause()
    {
        if (pauses < Polls)
        {
            if (++pauses == Polls)
                idleSince = Stopwatch.GetTimestamp();
            return;
        }

        long waited = Stopwatch.GetElapsedTime(idleSince).Ticks * TimeSpan.NanosecondsPerTick;
        if (waited < YieldingNanoseconds)
            Thread.Yield();
        else
            Sleep(Math.Min(waited / WaitPerSleep, LongestSleepNanoseconds * RanksPerCore));
    }

    /// <summary>Call it after each poll that found work.</summary>
    public void Reset() => pauses = 0;

    private static unsafe void Sleep(long nanoseconds)
    {
        if (OperatingSystem.IsLinux())
            _ = Libc.Sleep(new Libc.Duration(0, (nint)Math.Min(nanoseconds, MostNanoseconds)), null);
        else
            Thread.Sleep(1);
    }
}
