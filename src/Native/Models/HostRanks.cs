using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Native.Models;

/// <summary>A solve on the ranks of a communicator that the host owns. Every rank returns to its caller.</summary>
internal static class HostRanks
{
    /// <summary>Rank 0 solves while the others serve it, and if one of them fails, all do with one code.</summary>
    public static void Run(int communicator, Action solve)
    {
        using var transport = new GuestTransport(Transports.Borrow(communicator, RankProgram.Code));

        // Disposing of a group is for the owner of MPI, since it ends the process if that hangs.
        var group = new ProcessGroup(transport);
        var failure = group.Rank == 0 ? Lead(group, solve) : Serve(group);
        if (transport.Fault is { } fault)
            throw new Refusal(Code.Mpi, group.Rank == 0 && failure is not null ? failure.Message : fault.Message);
        if (failure is not null)
            throw failure;
    }

    private static Refusal? Lead(ProcessGroup group, Action solve)
    {
        Refusal? failure = null;
        try
        {
            Cluster.With(group, solve);
        }
        catch (Exception fault)
        {
            failure = Refusal.Of(fault);
        }
        group.Stop((int)(failure?.Code ?? Code.Ok));
        return failure;
    }

    private static Refusal? Serve(ProcessGroup group) =>
        (Code)group.Serve(RankProgram.Services) is not Code.Ok and var code
            ? new Refusal(code, "rank 0 failed, and has the reason")
            : null;
}
