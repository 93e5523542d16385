using ParallelLp.Core.Sparse;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// Blocking transfers of values and arrays to or from one other rank, which takes them in the order they were put.
/// </summary>
internal readonly struct PeerStream(Link link, int peer)
{
    public PeerStream Put<T>(T[] array)
        where T : unmanaged
    {
        link.SendArray<T>(peer, array);
        return this;
    }

    public PeerStream PutValue<T>(T value)
        where T : unmanaged
    {
        link.Send(peer, Tags.Data, value);
        return this;
    }

    public PeerStream Put(SparseMatrix matrix) =>
        PutValue(matrix.Rows).Put(matrix.Start).Put(matrix.Index).Put(matrix.Value);

    public T[] Take<T>()
        where T : unmanaged => link.ReceiveArray<T>(peer);

    public T TakeValue<T>()
        where T : unmanaged => link.Receive<T>(peer, Tags.Data);

    public SparseMatrix TakeMatrix() => new(TakeValue<int>(), Take<int>(), Take<int>(), Take<double>());
}
