using CsCheck;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Tests.Messaging;

public unsafe class MpiTransportTests
{
    private const int PieceBytes = 16;

    private static readonly Gen<byte[][]> Messages = Gen.Byte.Array[0, 5 * PieceBytes].Array[1, 60];

    [Fact]
    public void Messages_of_any_length_arrive_whole_and_in_order() => Messages.Holds(
        50,
        messages =>
        {
            var ends = MemoryTransport.Create(2);
            using var sender = Cutting(ends[0]);
            using var receiver = Cutting(ends[1]);
            byte[] sent = [.. messages.SelectMany(message => message)], received = new byte[sent.Length];
            fixed (byte* source = sent, target = received)
            {
                var open = new List<(ITransport Transport, Transfer Transfer)>();
                int offset = 0;
                foreach (byte[] message in messages)
                {
                    open.Add((sender, sender.Send(1, 5, source + offset, message.Length)));
                    open.Add((receiver, receiver.Receive(0, 5, target + offset, message.Length)));
                    offset += message.Length;
                    if (offset % 7 == 0)
                        open.RemoveAll(entry => entry.Transport.IsDone(entry.Transfer));
                }
                Assert.All(open, entry => Assert.True(entry.Transport.IsDone(entry.Transfer)));
            }
            Assert.Equal(sent, received);
            Assert.All(ends, end => Assert.Equal(0, ((MemoryTransport)end).OpenTransfers));
        });

    [Fact]
    public void A_send_ends_only_when_every_piece_is_received()
    {
        var ends = MemoryTransport.Create(2);
        using var sender = Cutting(ends[0]);
        byte* data = stackalloc byte[2 * PieceBytes];
        var transfer = sender.Send(1, 0, data, 2 * PieceBytes);

        for (int piece = 0; piece < 2; piece++)
        {
            Assert.False(sender.IsDone(transfer));
            ends[1].Receive(0, 0, data, PieceBytes);
        }
        Assert.True(sender.IsDone(transfer));
    }

    [Fact]
    public void The_slot_of_an_ended_transfer_is_used_again()
    {
        var ends = MemoryTransport.Create(2);
        using var sender = Cutting(ends[0]);
        var first = sender.Send(1, 0, null, 0);
        ends[1].Receive(0, 0, null, 0);

        Assert.True(sender.IsDone(first));
        Assert.Equal(first, sender.Send(1, 0, null, 0));
    }

    private static MpiTransport Cutting(ITransport end) => new(new MemoryMpi(end), new HostShare(2, 1), "", PieceBytes);

    private sealed class MemoryMpi(ITransport end) : IMpi
    {
        public int Rank => end.Rank;

        public int Size => end.Size;

        public bool AllowsThreads => true;

        public nint Send(int to, int tag, void* data, int bytes)
        {
            Assert.InRange(bytes, 0, PieceBytes);
            return end.Send(to, tag, data, bytes).Id;
        }

        public nint Receive(int from, int tag, void* data, int bytes) => end.Receive(from, tag, data, bytes).Id;

        public bool Test(nint request) => end.IsDone(new Transfer((int)request));

        public bool Probe(int from, int tag, out int sender, out int bytes) => throw new NotSupportedException();

        public void GatherAll(void* mine, void* all, int bytesEach) => throw new NotSupportedException();

        public void Abort(int exitCode) => end.Abort(exitCode);

        public void Dispose() => end.Dispose();
    }
}
