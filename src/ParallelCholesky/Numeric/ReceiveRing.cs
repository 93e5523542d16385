using ParallelLp.ParallelCholesky.Tasks;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>What a task reads.</summary>
/// <param name="Ready">The node after which it may be read.</param>
/// <param name="Released">For one that arrived, a join that must wait for every reader.</param>
internal readonly record struct Operand(int Ready, int Released);

/// <summary>
/// Gives arriving slabs places in one circular buffer, while the graph is built. A receive waits for the readers of
/// whatever it overwrites, so the buffer never grows, however far other ranks run ahead.
/// </summary>
internal sealed unsafe class ReceiveRing(TaskGraph graph, double* buffer, long capacity)
{
    private readonly Queue<(long Position, int Released)> occupants = [];
    private long position;
    private int vacated = TaskGraph.None;

    public Operand Receive(int from, long entries, out double* data)
    {
        if (position % capacity + entries > capacity)
            position += capacity - position % capacity;
        data = buffer + position % capacity;
        int arrived = graph.Receive(from, data, entries), released = graph.Join(arrived);
        while (occupants.TryPeek(out var oldest) && oldest.Position + capacity < position + entries)
            vacated = graph.Join(vacated, occupants.Dequeue().Released);
        graph.Require(arrived, vacated);
        occupants.Enqueue((position, released));
        position += entries;
        return new Operand(arrived, released);
    }
}
