namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// Messages over MPI. Its counts have 32 bits, so both sides cut a long message into the same pieces, which MPI matches
/// in order. A transfer is a chain of requests in a table that is reused, so a message allocates nothing.
/// </summary>
internal sealed unsafe class MpiTransport(IMpi mpi, HostShare share, string description, int pieceBytes = 1 << 30)
    : ITransport
{
    private const int None = -1;

    private Piece[] pieces = new Piece[64];
    private int used;
    private int firstFree = None;
    private bool disposed;

    public int Rank { get; } = mpi.Rank;

    public int Size { get; } = mpi.Size;

    public int RanksOnHost => share.Ranks;

    public int Cores => share.Cores;

    public string Description => description;

    public Transfer Send(int to, int tag, void* data, long bytes) => Start(sending: true, to, tag, (byte*)data, bytes);

    public Transfer Receive(int from, int tag, void* data, long bytes) =>
        Start(sending: false, from, tag, (byte*)data, bytes);

    public bool IsDone(Transfer transfer)
    {
        ref var head = ref pieces[transfer.Id];
        while (mpi.Test(head.Request))
        {
            int next = head.Next;
            if (next == None)
            {
                Release(transfer.Id);
                return true;
            }
            head = pieces[next];
            Release(next);
        }
        return false;
    }

    public bool Probe(int from, int tag, out int sender, out long bytes)
    {
        bool found = mpi.Probe(from, tag, out sender, out int length);
        bytes = length;
        return found;
    }

    public void Abort(int exitCode) => mpi.Abort(exitCode);

    public void Dispose()
    {
        if (!disposed)
            mpi.Dispose();
        disposed = true;
    }

    private Transfer Start(bool sending, int peer, int tag, byte* data, long bytes)
    {
        int chain = None;
        long offset = 0;
        do
        {
            int length = (int)Math.Min(pieceBytes, bytes - offset);
            nint request = sending
                ? mpi.Send(peer, tag, data + offset, length)
                : mpi.Receive(peer, tag, data + offset, length);
            chain = Keep(new Piece(request, chain));
            offset += length;
        }
        while (offset < bytes);
        return new Transfer(chain);
    }

    private int Keep(Piece piece)
    {
        int slot = firstFree;
        if (slot != None)
            firstFree = pieces[slot].Next;
        else if ((slot = used++) == pieces.Length)
            Array.Resize(ref pieces, 2 * slot);
        pieces[slot] = piece;
        return slot;
    }

    private void Release(int slot) => (pieces[slot], firstFree) = (new Piece(0, firstFree), slot);

    /// <summary>Next is another piece of the same message or, in a free slot, another free slot.</summary>
    private readonly record struct Piece(nint Request, int Next);
}
