using System.Text;
using ParallelLp.ParallelCholesky.Hosts;

namespace ParallelLp.ParallelCholesky.Messaging.Mpi;

/// <summary>
/// MPICH's launcher takes no notice of a rank that exits before MPI_Init, and leaves the others waiting there for ever.
/// So a rank that has no library to call asks for the end of the job itself, in the launcher's text protocol, PMI-1.
/// </summary>
internal static class ProcessManager
{
    /// <summary>The launcher drops what it has not yet relayed of the standard error.</summary>
    private static readonly TimeSpan TimeToRelay = TimeSpan.FromMilliseconds(200);

    public static void AbortJob(int exitCode)
    {
        bool isHydra = OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("MPI_LOCALNRANKS") is not null;
        if (!isHydra || !int.TryParse(Environment.GetEnvironmentVariable("PMI_FD"), out int socket))
            return;
        Thread.Sleep(TimeToRelay);
        byte[] request = Encoding.ASCII.GetBytes($"cmd=abort exitcode={exitCode}\n");
        _ = Libc.Send(socket, request, request.Length, flags: 0);
    }
}
