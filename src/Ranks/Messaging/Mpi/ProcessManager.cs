using System.Text;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// Speaks to MPICH's launcher in its text protocol, PMI-1, when MPI itself cannot be called. Under any other launcher
/// it does nothing.
/// </summary>
internal static class ProcessManager
{
    /// <summary>The launcher drops what it has not yet relayed of the standard error.</summary>
    private static readonly TimeSpan TimeToRelay = TimeSpan.FromMilliseconds(200);

    public static bool IsMpichLauncher => Environment.GetEnvironmentVariable("MPI_LOCALNRANKS") is not null;

    private static int? Socket =>
        OperatingSystem.IsLinux() && IsMpichLauncher
        && int.TryParse(Environment.GetEnvironmentVariable("PMI_FD"), out int socket) ? socket : null;

    /// <summary>
    /// The launcher takes no notice of a rank that exits before MPI_Init, and leaves the others waiting there for ever.
    /// It takes one that exits inside MPI_Finalize for a failure. So such a rank must ask for the end of the job.
    /// </summary>
    public static void AbortJob(int exitCode)
    {
        if (Socket is not { } socket)
            return;
        Thread.Sleep(TimeToRelay);
        _ = Send(socket, $"cmd=abort exitcode={exitCode}\n");
    }

    /// <summary>Waits until every rank has called it, and moves no message of MPI meanwhile.</summary>
    public static bool TryBarrier()
    {
        if (Socket is not { } socket || !Send(socket, "cmd=barrier_in\n"))
            return false;
        for (byte last = 0; last != '\n';)
        {
            nint count = Libc.Receive(socket, out last, 1, flags: 0);
            if (count == 0 || (count < 0 && !Libc.WasInterrupted))
                return false;
        }
        return true;
    }

    private static bool Send(int socket, string line) =>
        Libc.Send(socket, Encoding.ASCII.GetBytes(line), line.Length, flags: 0) == line.Length;
}
