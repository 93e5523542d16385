using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// Rank 0's side of one distributed computation: it loads an <see cref="IComputation"/> on the other ranks, sends them
/// requests, and releases it. The link is marked as broken from the start of a request to its end, so an exception in
/// between leads to an abort and not to a deadlock. With one rank, nothing is sent.
/// </summary>
internal sealed class Coordinator : IDisposable
{
    private readonly ProcessGroup group;
    private readonly int id;
    private bool released;

    /// <summary>Tells the ranks to load. The caller then sends each its part, and calls <see cref="End"/>.</summary>
    /// <param name="group">All ranks.</param>
    /// <param name="size">How many take part, rank 0 included.</param>
    /// <param name="load">Which kind of computation they load.</param>
    /// <param name="threads">The threads of each other rank, by default its share of its host's cores.</param>
    public Coordinator(ProcessGroup group, int size, CommandKind load, int? threads)
    {
        (this.group, id) = (group, group.NewComputationId());
        Ranks = new Communicator(group.Link, 0, size);
        Send(new Command(load, id, threads ?? 0, size));
    }

    public Communicator Ranks { get; }

    public PeerStream StreamTo(int rank) => new(Ranks.Link!, rank);

    /// <summary>
    /// Starts a request on the other ranks. Rank 0 then does its own part, and calls <see cref="End"/>.
    /// </summary>
    public void Begin(int request) => Send(new Command(CommandKind.Call, id, request));

    public void End() => Ranks.Link?.IsBroken = false;

    public void Dispose()
    {
        if (!released && group.IsListening)
        {
            Send(new Command(CommandKind.Release, id));
            End();
        }
        released = true;
    }

    private unsafe void Send(Command command)
    {
        Ranks.Tracer = group.Tracer;
        if (Ranks.Link is not { } link)
            return;
        group.CancelJobs();
        link.IsBroken = true;
        command = command with { Iteration = group.Tracer?.Iteration ?? Tracer.NoIteration };
        group.Tracer?.Suspend();
        for (int rank = 1; rank < Ranks.Size; rank++)
            link.PostSend(rank, Tags.Command, &command, sizeof(Command));
        link.WaitAll();
        group.Tracer?.Resume();
    }
}
