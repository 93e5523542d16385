using ParallelLp.Ranks.Tasks;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>The part of the ring buffer that is reserved for one stage.</summary>
/// <param name="Vacated">The node after which it may be written.</param>
/// <param name="Released">A join that must wait for all that writes or reads it.</param>
internal readonly record struct Lease(int Vacated, int Released);

/// <summary>
/// Reserves room for each stage's incoming messages in one ring buffer, while the task graph is built. A receive waits
/// for the readers of whatever it overwrites, so the buffer never grows, however far other ranks run ahead.
/// </summary>
internal sealed unsafe class ReceiveRing(TaskGraph graph, double* buffer, long capacity)
{
    private readonly Queue<(long Position, int Released)> occupants = [];
    private long position;
    private int vacated = TaskGraph.None;

    public Lease Reserve(long entries, out double* data)
    {
        data = null;
        if (entries == 0)
            return new Lease(TaskGraph.None, TaskGraph.None);
        if (position % capacity + entries > capacity)
            position += capacity - position % capacity;
        data = buffer + position % capacity;
        while (occupants.TryPeek(out var oldest) && oldest.Position + capacity < position + entries)
            vacated = graph.Join(vacated, occupants.Dequeue().Released);
        int released = graph.Join();
        occupants.Enqueue((position, released));
        position += entries;
        return new Lease(vacated, released);
    }
}
