using System.Buffers;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// Collective operations on arrays whose lengths only their senders know. All ranks call each together. What a rank
/// addresses to itself is handed over as it is, with no copy.
/// </summary>
internal static unsafe class ArrayCollectives
{
    /// <summary>Returns rank 0's array on every rank.</summary>
    public static T[] BroadcastArray<T>(this Communicator ranks, T[]? array)
        where T : unmanaged
    {
        int length = ranks.Broadcast(array?.Length ?? 0);
        array = ranks.Rank == 0 ? array ?? [] : GC.AllocateUninitializedArray<T>(length);
        fixed (T* first = array)
        {
            if (length > 0)
                ranks.Broadcast(first, (long)length * sizeof(T));
        }
        return array;
    }

    /// <summary>Returns each rank's array on rank 0, and none elsewhere.</summary>
    public static T[][] Gather<T>(this Communicator ranks, T[] own)
        where T : unmanaged
    {
        var arrays = Exchange(ranks, to => to == 0 ? own : null, _ => ranks.Rank == 0);
        return ranks.Rank == 0 ? arrays : [];
    }

    /// <summary>Rank 0 makes an array for each rank in turn, and holds only one at a time.</summary>
    public static T[] Scatter<T>(this Communicator ranks, Func<int, T[]> arrayFor)
        where T : unmanaged
    {
        if (ranks.Rank > 0)
            return ranks.Link!.ReceiveArray<T>(0);
        for (int rank = 1; rank < ranks.Size; rank++)
            ranks.Link!.SendArray<T>(rank, arrayFor(rank));
        return arrayFor(0);
    }

    /// <summary>Returns all ranks' items on every rank, end to end in the ranks' order.</summary>
    public static T[] AllGather<T>(this Communicator ranks, T[] own)
        where T : unmanaged => ranks.Size == 1 ? own : ranks.BroadcastArray(Join(ranks.Gather(own)));

    /// <summary>Sends an array to each rank, and returns the one that each has sent here.</summary>
    public static T[][] AllToAll<T>(this Communicator ranks, T[][] byRank)
        where T : unmanaged => Exchange(ranks, to => byRank[to], _ => true);

    /// <summary>The arrays end to end.</summary>
    public static T[] Join<T>(IReadOnlyList<T[]> arrays)
        where T : unmanaged
    {
        var joined = GC.AllocateUninitializedArray<T>(arrays.Sum(array => array.Length));
        int next = 0;
        foreach (var array in arrays)
        {
            array.CopyTo(joined, next);
            next += array.Length;
        }
        return joined;
    }

    /// <summary>Lengths go first, and then the arrays. A rank for which there is no array is sent nothing.</summary>
    private static T[][] Exchange<T>(Communicator ranks, Func<int, T[]?> outgoing, Func<int, bool> hearsFrom)
        where T : unmanaged
    {
        var incoming = new T[ranks.Size][];
        incoming[ranks.Rank] = outgoing(ranks.Rank) ?? [];
        if (ranks.Link is not { } link)
            return incoming;

        int[] others = [.. Enumerable.Range(1, ranks.Size - 1).Select(step => (ranks.Rank + step) % ranks.Size)];
        int[] senders = [.. others.Where(hearsFrom)], receivers = [.. others.Where(to => outgoing(to) is not null)];
        var lengths = Array.ConvertAll(senders, _ => new int[1]);
        Transfer(link, senders, lengths, receivers, Array.ConvertAll(receivers, int[] (to) => [outgoing(to)!.Length]));
        var arrays = Array.ConvertAll(lengths, length => GC.AllocateUninitializedArray<T>(length[0]));
        Transfer(link, senders, arrays, receivers, Array.ConvertAll(receivers, to => outgoing(to)!));
        for (int k = 0; k < senders.Length; k++)
            incoming[senders[k]] = arrays[k];
        return incoming;
    }

    private static void Transfer<T>(Link link, int[] senders, T[][] received, int[] receivers, T[][] sent)
        where T : unmanaged
    {
        // After a fault the arrays stay pinned, since their transfers may still be under way.
        List<MemoryHandle> pins = [];
        void* Pinned(T[] array)
        {
            pins.Add(array.AsMemory().Pin());
            return pins[^1].Pointer;
        }

        link.Tracer?.Suspend();
        foreach (var (from, array) in senders.Zip(received).Where(each => each.Second.Length > 0))
            link.PostReceive(from, Tags.Data, Pinned(array), (long)array.Length * sizeof(T));
        foreach (var (to, array) in receivers.Zip(sent).Where(each => each.Second.Length > 0))
            link.PostSend(to, Tags.Data, Pinned(array), (long)array.Length * sizeof(T), Tracing.Operation.Exchange);
        link.WaitAll();
        link.Tracer?.Resume();
        pins.ForEach(pin => pin.Dispose());
    }
}
