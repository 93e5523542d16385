using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>Lends the other ranks for jobs, and cancels those that are left running.</summary>
internal sealed class IdleRanks(Link link) : IIdleRanks
{
    private readonly bool[] busy = new bool[link.Transport.Size - 1];

    public int Count => busy.Length;

    public void Start(int rank, ReadOnlySpan<int> job) => Start(rank, job, Operation.Order);

    /// <summary>The same for the server that <see cref="RankServices.Jobs"/> has for a phase.</summary>
    public void Start(int rank, ReadOnlySpan<int> job, Operation phase)
    {
        Cancel(rank, 1);
        link.Send(rank + 1, Tags.Command, new Command(CommandKind.Jobs, Number: (int)phase));
        link.SendArray(rank + 1, job);
        busy[rank] = true;
    }

    public int[]? TryFinish(int rank)
    {
        link.WatchForFaults();
        if (!link.HasMessage(rank + 1, Tags.Data))
            return null;
        busy[rank] = false;

        // If there is no room for the answer, the rest of it stays on its way, and no other message may follow.
        link.IsBroken = true;
        int[] answer = link.ReceiveArray<int>(rank + 1);
        link.IsBroken = false;
        return answer;
    }

    /// <summary>Waits for the answer of the rank's job.</summary>
    public int[] Finish(int rank, CancellationToken token)
    {
        link.Tracer?.Suspend();
        var backoff = default(Backoff);
        while (!link.HasMessage(rank + 1, Tags.Data) && !token.IsCancellationRequested)
        {
            link.WatchForFaults();
            backoff.Pause();
        }
        link.Tracer?.Resume();
        token.ThrowIfCancellationRequested();
        return TryFinish(rank)!;
    }

    public void CancelAll() => Cancel(0, busy.Length);

    /// <summary>
    /// A rank reads the command only after it has answered, so the answers must be received before the sends are waited
    /// for. All are told first, since each takes a while to notice.
    /// </summary>
    private unsafe void Cancel(int first, int count)
    {
        if (!busy.AsSpan(first, count).Contains(true))
            return;
        int[] ranks = [.. Enumerable.Range(first, count).Where(rank => busy[rank]).Select(rank => rank + 1)];
        busy.AsSpan(first, count).Clear();
        var cancel = new Command(CommandKind.Cancel);
        var after = link.Tracer is null ? [] : link.Tracer.Awaited;
        var sent = new List<Transfer>();
        foreach (int rank in ranks)
            sent.Add(link.StartSend(rank, Tags.Command, &cancel, sizeof(Command), Operation.Control, after));
        foreach (int rank in ranks)
            link.ReceiveArray<int>(rank);
        sent.ForEach(link.AddPending);
        link.WaitAll();
    }
}
