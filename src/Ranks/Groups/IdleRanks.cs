using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>Lends the other ranks for jobs, and cancels those that are left running.</summary>
internal sealed class IdleRanks(Link link) : IIdleRanks
{
    private readonly bool[] busy = new bool[link.Transport.Size - 1];

    public int Count => busy.Length;

    public void Start(int rank, ReadOnlySpan<int> job)
    {
        Cancel(rank);
        link.Send(rank + 1, Tags.Command, new Command(CommandKind.Jobs));
        link.SendArray(rank + 1, job);
        busy[rank] = true;
    }

    public int[]? TryFinish(int rank)
    {
        link.WatchForFaults();
        if (!link.HasMessage(rank + 1, Tags.Data))
            return null;
        busy[rank] = false;
        return link.ReceiveArray<int>(rank + 1);
    }

    public void CancelAll()
    {
        for (int rank = 0; rank < busy.Length; rank++)
            Cancel(rank);
    }

    /// <summary>
    /// The rank reads the command only after it has answered, so the answer must be received before the send is waited
    /// for.
    /// </summary>
    private unsafe void Cancel(int rank)
    {
        if (!busy[rank])
            return;
        busy[rank] = false;
        var cancel = new Command(CommandKind.Cancel);
        var after = link.Tracer is null ? [] : link.Tracer.Awaited;
        var sent = link.StartSend(rank + 1, Tags.Command, &cancel, sizeof(Command), Operation.Control, after);
        link.ReceiveArray<int>(rank + 1);
        link.AddPending(sent);
        link.WaitAll();
    }
}
