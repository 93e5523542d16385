using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>Another rank, and how many entries go to it or come from it.</summary>
internal readonly record struct Peer(int Rank, int Count);

/// <summary>
/// One rank's side of a halo exchange: fixed vector entries, with one message for each pair of ranks.
/// </summary>
/// <param name="Receivers">The ranks that it sends to, ascending.</param>
/// <param name="Sent">The places of the entries that it sends, receiver by receiver.</param>
/// <param name="Senders">The ranks that send to it, ascending.</param>
/// <param name="Received">The places that their entries go to.</param>
internal sealed unsafe record Route(Peer[] Receivers, int[] Sent, Peer[] Senders, int[] Received)
{
    /// <summary>Pinned, because after a fault MPI may still read or write it.</summary>
    private double[]? buffer;

    /// <summary>The route of every rank, given all the entries that change ranks.</summary>
    public static Route[] Plan(List<(Location From, Location To)> moves, int ranks)
    {
        var outgoing = Group(moves, ranks, move => (move.From, move.To.Rank));
        var incoming = Group(moves, ranks, move => (move.To, move.From.Rank));
        return [.. outgoing.Zip(incoming, (sent, got) => new Route(sent.Peers, sent.Places, got.Peers, got.Places))];
    }

    public static Route Take(PeerStream stream) =>
        new(stream.Take<Peer>(), stream.Take<int>(), stream.Take<Peer>(), stream.Take<int>());

    public void Put(PeerStream stream) => stream.Put(Receivers).Put(Sent).Put(Senders).Put(Received);

    public void Run(Communicator ranks, SplitVector from, SplitVector to, Operation kind) =>
        Exchange(ranks, (Receivers, Sent, from), (Senders, Received, to), kind);

    /// <summary>Takes every entry back the way it came.</summary>
    public void Reverse(Communicator ranks, SplitVector from, SplitVector to, Operation kind) =>
        Exchange(ranks, (Senders, Received, from), (Receivers, Sent, to), kind);

    private static (Peer[] Peers, int[] Places)[] Group(
        List<(Location From, Location To)> moves, int ranks,
        Func<(Location From, Location To), (Location Own, int Peer)> end)
    {
        var ends = moves.ConvertAll(move => end(move));
        var byPeer = new Buckets(CollectionsMarshal.AsSpan(ends.ConvertAll(move => move.Peer)), ranks).Items;
        var byOwner = new Buckets(Array.ConvertAll(byPeer, move => ends[move].Own.Rank), ranks);
        var grouped = new (Peer[], int[])[ranks];
        for (int rank = 0; rank < ranks; rank++)
        {
            var (peers, places) = (new List<Peer>(), new int[byOwner[rank].Length]);
            for (int k = 0; k < places.Length; k++)
            {
                var (own, peer) = ends[byPeer[byOwner[rank][k]]];
                if (k == 0 || peers[^1].Rank != peer)
                    peers.Add(new Peer(peer, 0));
                (places[k], peers[^1]) = (own.Place, new Peer(peer, peers[^1].Count + 1));
            }
            grouped[rank] = ([.. peers], places);
        }
        return grouped;
    }

    /// <summary>Each rank begins with the peers after itself, so that they do not all send to one at once.</summary>
    private static void Transfer(Communicator ranks, Peer[] to, double* sent, Peer[] from, double* got, Operation kind)
    {
        var link = ranks.Link!;
        ranks.Tracer?.Suspend();
        foreach (var (rank, count) in from)
        {
            link.PostReceive(rank, Tags.Data, got, (long)count * sizeof(double));
            got += count;
        }
        foreach (bool later in (ReadOnlySpan<bool>)[true, false])
        {
            double* next = sent;
            foreach (var (rank, count) in to)
            {
                if (rank > ranks.Rank == later)
                    link.PostSend(rank, Tags.Data, next, (long)count * sizeof(double), kind);
                next += count;
            }
        }
        link.WaitAll();
        ranks.Tracer?.Resume();
    }

    private void Exchange(
        Communicator ranks, (Peer[] Peers, int[] Places, SplitVector Vector) source,
        (Peer[] Peers, int[] Places, SplitVector Vector) target, Operation kind)
    {
        if (Sent.Length + Received.Length == 0)
            return;
        fixed (double* sent = buffer ??= GC.AllocateUninitializedArray<double>(Sent.Length + Received.Length, true))
        {
            var (_, places, vector) = source;
            for (int k = 0; k < places.Length; k++)
                sent[k] = vector[places[k]];
            double* got = sent + places.Length;
            Transfer(ranks, source.Peers, sent, target.Peers, got, kind);
            (_, places, vector) = target;
            for (int k = 0; k < places.Length; k++)
                vector[places[k]] = got[k];
        }
    }
}
