using System.Text;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// The ranks and threads that read one file. A task that meets something irregular only marks its rank as failed, and
/// all ranks give up together at their next <see cref="Agree"/>, so that none is left waiting for a message.
/// </summary>
internal sealed class Readers
{
    private volatile bool hasFailed;

    /// <summary>All ranks call it together. Only rank 0 has the limits.</summary>
    public Readers(IPeers peers, ThreadTeam team, ReadLimits? limits)
    {
        (Peers, Team) = (peers, team);
        int[] agreed = peers.Broadcast<int>(limits is null
            ? null
            : [team.Size, limits.NameBytes, limits.LineBytes, limits.RowsOrColumns, limits.Entries]);
        Threads = agreed[0];
        Limits = new() { NameBytes = agreed[1], LineBytes = agreed[2], RowsOrColumns = agreed[3], Entries = agreed[4] };
    }

    public IPeers Peers { get; }

    public ThreadTeam Team { get; }

    /// <summary>The threads of rank 0, by which all ranks size what they exchange.</summary>
    public int Threads { get; }

    public ReadLimits Limits { get; }

    public bool IsRoot => Peers.Rank == 0;

    public bool HasFailed => hasFailed;

    /// <summary>Does some work unless this rank has failed. Any fault of the file or its stream is a failure.</summary>
    public void Try(Action work)
    {
        try
        {
            if (!hasFailed)
                work();
        }
        catch (Exception fault) when (fault is IrregularTextException or SolverException { Kind: FaultKind.Input }
            or InvalidDataException or IOException or DecoderFallbackException or OperationCanceledException)
        {
            hasFailed = true;
        }
    }

    /// <summary>Tries task(index, thread) for every index, on this rank's threads.</summary>
    public void TryEach(int tasks, Action<int, int> task) =>
        Team.For(tasks, (index, thread) => Try(() => task(index, thread)));

    /// <exception cref="IrregularTextException">On all ranks, if any has failed.</exception>
    public void Agree()
    {
        Peers.StopIfCancelled();
        IrregularTextException.Unless(Sum(hasFailed ? 1 : 0) == 0);
    }

    /// <summary>The sum of all ranks' counts, on every rank.</summary>
    public long Sum(long count) => Peers.Broadcast<long>([Peers.Gather<long>([count]).Sum(each => each[0])])[0];

    /// <summary>All ranks' items on every rank, in the ranks' order.</summary>
    public T[] AllGather<T>(T[] own)
        where T : unmanaged => Peers.Broadcast<T>([.. Peers.Gather(own).SelectMany(items => items)]);
}

/// <summary>
/// The file holds something whose meaning no chunk can settle alone, or a mistake. The serial reader then reads it from
/// the start, so that every rule for such things, and every error, is written once.
/// </summary>
internal sealed class IrregularTextException : Exception
{
    public static void Unless(bool isRegular)
    {
        if (!isRegular)
            throw new IrregularTextException();
    }
}
