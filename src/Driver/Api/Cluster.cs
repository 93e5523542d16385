using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp;

/// <summary>Lets a program of your own run under <c>mpiexec</c>.</summary>
public static class Cluster
{
    private static readonly Lock Gate = new();
    private static ProcessGroup? joined;
    private static bool asked;

    [ThreadStatic]
    private static ProcessGroup? lent;

    /// <summary>The number of ranks that share each factor. It is 1 until <see cref="Join"/> finds more.</summary>
    public static int Size => joined?.Size ?? 1;

    /// <summary>
    /// Call this first in your program. On rank 0 it returns, and every later solve or factorisation uses all the
    /// ranks, one call at a time. On the other ranks it never returns: they serve rank 0, and exit when it does.
    /// Without a launcher it does nothing.
    /// </summary>
    /// <exception cref="SolverException">MPI cannot be started, or does not match the launcher.</exception>
    public static void Join()
    {
        lock (Gate)
        {
            if (asked)
                return;
            asked = true;
            Transports.Prepare();
            var group = ProcessGroup.Join(RankProgram.Code);
            if (group.Rank > 0)
            {
                int exitCode = group.Serve(RankProgram.Services);
                group.Dispose();
                Environment.Exit(exitCode);
            }
            if (group.Size > 1)
            {
                joined = group;
                AppDomain.CurrentDomain.ProcessExit += (_, _) => Leave(group);
            }
        }
    }

    /// <summary>The ranks for one call: the joined ones once they are free, or else a private group of one.</summary>
    internal static Loan Borrow() => new(lent ?? joined ?? ProcessGroup.Alone());

    /// <summary>Does some work in which this thread's solves use the given ranks.</summary>
    internal static void With(ProcessGroup ranks, Action work)
    {
        lent = ranks;
        try
        {
            work();
        }
        finally
        {
            lent = null;
        }
    }

    /// <summary>If the program exits in the middle of a solve, the launcher ends the other ranks.</summary>
    private static void Leave(ProcessGroup group)
    {
        if (Gate.IsHeldByCurrentThread || !Gate.TryEnter())
            return;

        // If the others failed too, the launcher might kill this rank before the program's own exit handlers had run.
        group.Stop(0);
        group.ExitCode = Environment.ExitCode;
        group.Dispose();
    }

    /// <summary>The sole use of a group's ranks, until it is disposed.</summary>
    internal readonly struct Loan : IDisposable
    {
        public Loan(ProcessGroup group)
        {
            Group = group;
            if (group.Size > 1)
                Gate.Enter();
        }

        public ProcessGroup Group { get; }

        public void Dispose()
        {
            if (Group.Size > 1)
                Gate.Exit();
        }
    }
}
