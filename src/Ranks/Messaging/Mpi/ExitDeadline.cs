using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// Ends the process with its exit code unless it is disposed of in time. Libraries of both families can deadlock as
/// they shut down, and a job whose results are written must not hold its allocation for that.
/// </summary>
internal sealed class ExitDeadline(int exitCode, bool speaks) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>The end of one rank may kill the rest, so the one that speaks goes first.</summary>
    private static readonly TimeSpan TurnToSpeak = TimeSpan.FromSeconds(2);

    private readonly Timer timer = new(
        _ => Expire(exitCode, speaks), null, speaks ? Patience : Patience + TurnToSpeak, Timeout.InfiniteTimeSpan);

    public void Dispose() => timer.Dispose();

    private static void Expire(int exitCode, bool speaks)
    {
        if (!OperatingSystem.IsLinux())
            return;
        if (speaks)
            Console.Error.WriteLine($"warning: MPI did not shut down in {Patience.Seconds} s, so the job ends here");
        ProcessManager.AbortJob(exitCode);
        Libc.ExitAtOnce(exitCode);
    }
}
