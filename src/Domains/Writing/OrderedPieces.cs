using System.Buffers;
using System.Runtime.ExceptionServices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Writing;

/// <summary>
/// Streams a text whose pieces are formatted by all ranks and threads through rank 0, in order. A rank formats a few of
/// its pieces, and waits for rank 0 to take them, so none holds more than those few.
/// </summary>
internal sealed class OrderedPieces
{
    /// <summary>More pieces than threads even out their sizes.</summary>
    private const int PiecesPerThread = 2;

    private readonly RankScope rank;
    private readonly Action<int, ArrayBufferWriter<byte>> format;
    private readonly ArrayBufferWriter<byte>[] ready;
    private readonly int own;
    private int taken;
    private byte[] received = [];

    private OrderedPieces(RankScope rank, int own, Action<int, ArrayBufferWriter<byte>> format)
    {
        (this.rank, this.own, this.format) = (rank, own, format);
        int ahead = rank.Team.Size == 1 ? 1 : PiecesPerThread * rank.Team.Size;
        ready = [.. Enumerable.Range(0, ahead).Select(_ => new ArrayBufferWriter<byte>())];
    }

    /// <summary>
    /// All ranks call it together. If the stream fails, the other pieces are still taken, so that the step ends in good
    /// order, and its fault is returned for rank 0 to throw afterwards.
    /// </summary>
    /// <param name="rank">This rank.</param>
    /// <param name="owners">The rank that has each piece.</param>
    /// <param name="format">Formats a piece, given its place among this rank's.</param>
    /// <param name="stream">Only rank 0 has it.</param>
    public static ExceptionDispatchInfo? Write(
        RankScope rank, int[] owners, Action<int, ArrayBufferWriter<byte>> format, Stream? stream)
    {
        var pieces = new OrderedPieces(rank, owners.Count(rank.Ranks.Rank), format);
        if (stream is not null)
            return pieces.WriteAll(owners, stream);
        while (pieces.taken < pieces.own)
            rank.Ranks.Link!.SendArray(0, pieces.TakeOwn());
        return null;
    }

    private ExceptionDispatchInfo? WriteAll(int[] owners, Stream stream)
    {
        ExceptionDispatchInfo? failure = null;
        foreach (int owner in owners)
        {
            var piece = owner == 0 ? TakeOwn() : Receive(owner);
            try
            {
                if (failure is null)
                    stream.Write(piece);
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        }
        return failure;
    }

    private ReadOnlySpan<byte> TakeOwn()
    {
        if (taken % ready.Length == 0)
        {
            rank.Team.For(Math.Min(ready.Length, own - taken), (k, _) =>
            {
                ready[k].ResetWrittenCount();
                format(taken + k, ready[k]);
            });
        }
        return ready[taken++ % ready.Length].WrittenSpan;
    }

    private ReadOnlySpan<byte> Receive(int owner)
    {
        var link = rank.Ranks.Link!;
        int length = link.Receive<int>(owner, Tags.Data);
        if (received.Length < length)
            received = GC.AllocateUninitializedArray<byte>(length + length / 4);
        link.ReceiveItems(owner, received.AsSpan(0, length));
        return received.AsSpan(0, length);
    }
}
