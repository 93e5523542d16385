using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Reading;

/// <summary>The ranks of a job, as the readers of Core know them.</summary>
internal sealed class RankPeers(Communicator ranks) : IPeers
{
    public int Rank => ranks.Rank;

    public int Size => ranks.Size;

    public void Send<T>(int to, ReadOnlySpan<T> items)
        where T : unmanaged => ranks.Link!.SendItems(to, items);

    public void Receive<T>(int from, Span<T> items)
        where T : unmanaged => ranks.Link!.ReceiveItems(from, items);

    public T[] Broadcast<T>(T[]? array)
        where T : unmanaged => ranks.BroadcastArray(array);

    public T[][] Gather<T>(T[] own)
        where T : unmanaged => ranks.Gather(own);

    public T[][] AllToAll<T>(T[][] byRank)
        where T : unmanaged => ranks.AllToAll(byRank);

    public void StopIfCancelled() => ranks.BroadcastOrCancel(0);
}
