using System.Diagnostics;
using System.Runtime.InteropServices;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Driver.Verification;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Messaging.Mpi;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// This process's part in an MPI job, or in a job of one. Rank 0 runs the command, and the other ranks serve it until
/// it tells them the exit code.
/// </summary>
internal sealed class Job : IDisposable
{
    /// <summary>Starts MPI if there is a launcher, which is safe only before the command starts any thread.</summary>
    /// <param name="alone">Whether to take no part in a launcher's job.</param>
    public Job(bool alone = false) =>
        Group = !alone && Transports.Prepare() is { } launcher ? Join(launcher) : ProcessGroup.Alone();

    /// <summary>The timestamp from which the command's time is counted.</summary>
    public long Started { get; } = Stopwatch.GetTimestamp();

    public ProcessGroup Group { get; }

    public bool IsRoot => Group.Rank == 0;

    /// <summary>
    /// Serves rank 0. Signals are left to it, since it needs the others until it has stopped cleanly.
    /// </summary>
    public int Serve()
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        var solver = RankProgram.Services;
        return Group.Serve(solver with { Collectives = [.. solver.Collectives, .. SpreadClaimCheck.Steps] });
    }

    /// <summary>Passes the exit code on to the other ranks.</summary>
    public int Finish(int exitCode)
    {
        Group.Stop(exitCode);
        return exitCode;
    }

    public string Describe(int? threads) => Layout.Of(Group, threads);

    public void Dispose() => Group.Dispose();

    private static ProcessGroup Join(Launcher launcher)
    {
        try
        {
            return ProcessGroup.Join(RankProgram.Code);
        }
        catch (SolverException fault) when (launcher.Rank > 0 && !IsLocal(fault))
        {
            throw new ReportedElsewhereException();
        }
    }

    /// <summary>
    /// A library may be missing on one host only. Every other failure to join is met by all the ranks.
    /// </summary>
    private static bool IsLocal(SolverException fault) =>
        fault.Cause.StartsWith("the MPI library could not", StringComparison.Ordinal);

    /// <summary>A fault that rank 0 has met too, and will report for all.</summary>
    internal sealed class ReportedElsewhereException : Exception;
}
