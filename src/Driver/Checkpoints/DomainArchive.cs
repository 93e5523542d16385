using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// Saves or restores vectors that lie on the ranks by domains. Rank 0 holds one domain's entries at a time, and the
/// file has them in the domains' order, so it is the same on any ranks. All ranks call each member together.
/// </summary>
internal static class DomainArchive
{
    /// <summary>Only rank 0 has an archive. It restores into the vector's own arrays.</summary>
    public static void Transfer(Communicator ranks, Archive? archive, DomainVector<double> vector)
    {
        bool isRestoring = ranks.Broadcast(archive is { IsRestoring: true });
        Stream(ranks, vector.Own, isRestoring, piece => archive!.Vector(piece));
        archive?.Vector(vector.Links);
        if (isRestoring)
            ranks.BroadcastArray(vector.Links).CopyTo(vector.Links, 0);
    }

    /// <summary>
    /// Rank 0 calls <paramref name="use"/> on the pieces of all ranks in turn, to read or to fill them.
    /// </summary>
    public static void Stream(Communicator ranks, double[][] own, bool isRestoring, Action<double[]> use)
    {
        var lengths = ranks.Gather(Array.ConvertAll(own, piece => piece.Length));
        foreach (var piece in own)
            Pass(ranks, ranks.Rank, piece, isRestoring, use);
        for (int rank = 1; rank < lengths.Length; rank++)
        {
            foreach (int length in lengths[rank])
                Pass(ranks, rank, new double[length], isRestoring, use);
        }
    }

    /// <summary>The same for one piece. Ranks other than 0 and its owner do nothing.</summary>
    public static void Pass(Communicator ranks, int owner, double[] piece, bool isRestoring, Action<double[]> use)
    {
        var (from, to) = isRestoring ? (0, owner) : (owner, 0);
        if (ranks.Rank == 0 && isRestoring)
            use(piece);
        if (from != to && ranks.Rank == from)
            ranks.Link!.SendItems<double>(to, piece);
        if (from != to && ranks.Rank == to)
            ranks.Link!.ReceiveItems<double>(from, piece);
        if (ranks.Rank == 0 && !isRestoring)
            use(piece);
    }
}
