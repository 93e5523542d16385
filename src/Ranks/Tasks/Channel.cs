using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Ranks.Tasks;

/// <summary>
/// The messages of a graph that go one way between two ranks. They start and end in order, so a poll asks about one
/// transfer, however many are under way.
/// </summary>
internal sealed unsafe class Channel(Link link, int peer, bool sends, Message[] messages)
{
    private const int Window = 16;

    private readonly Transfer[] transfers = new Transfer[Window];
    private int started;
    private int ended;

    public void Reset() => started = ended = 0;

    /// <summary>
    /// Starts the messages that wait for nothing more, and returns the node of one that has ended, if any has.
    /// </summary>
    public int Advance(int[] waiting, GraphTrace? trace)
    {
        int limit = Math.Min(messages.Length, ended + Window);
        while (started < limit && Volatile.Read(ref waiting[messages[started].Node]) == 0)
        {
            var (node, data, entries, kind) = messages[started];
            long bytes = entries * sizeof(double);
            transfers[started++ % Window] = sends
                ? link.StartSend(peer, Tags.Tile, (void*)data, bytes, kind, trace is null ? [] : trace.After(node, 0))
                : link.Transport.Receive(peer, Tags.Tile, (void*)data, bytes);
            if (!sends)
                trace?.Expect(node, peer);
        }
        bool done = ended < started && link.Transport.IsDone(transfers[ended % Window]);
        return done ? messages[ended++].Node : TaskGraph.None;
    }
}
