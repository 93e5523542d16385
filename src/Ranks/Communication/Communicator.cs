using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// The first <see cref="Size"/> ranks of a group, and the collective operations that they all call in one order. These
/// run on a tree of degree four, so their depth is log₄ of the size. On one rank they send nothing.
/// </summary>
internal sealed unsafe class Communicator
{
    private const int Degree = 4;

    private double[] incoming = [];

    public Communicator(Link? link, int rank, int size)
    {
        (Link, Rank, Size) = (size > 1 ? link : null, rank, size);
        var children = new List<int>();
        int stride = 1;
        for (; stride < size && rank % (stride * Degree) == 0; stride *= Degree)
            children.AddRange(Enumerable.Range(1, Degree - 1).Select(k => rank + k * stride).Where(r => r < size));
        (Children, Parent) = ([.. children], rank - rank % (stride * Degree));
    }

    /// <summary>Null if this rank is the only one.</summary>
    public Link? Link { get; }

    public int Rank { get; }

    public int Size { get; }

    /// <summary>This rank's parent in the tree, unless it is rank 0.</summary>
    public int Parent { get; }

    /// <summary>Its children, those with the smallest subtrees first.</summary>
    public int[] Children { get; }

    public Tracer? Tracer { get; set; }

    /// <summary>Only rank 0's token counts. The others learn of it through <see cref="BroadcastOrCancel"/>.</summary>
    public CancellationToken Token { get; set; }

    public static Communicator Alone() => new(null, 0, 1);

    /// <summary>Returns rank 0's value on every rank.</summary>
    public T Broadcast<T>(T value)
        where T : unmanaged
    {
        Broadcast(&value, sizeof(T));
        return value;
    }

    /// <summary>A broadcast at which all ranks stop together if rank 0 has been cancelled.</summary>
    /// <exception cref="OperationCanceledException">No message is then under way.</exception>
    public T BroadcastOrCancel<T>(T value)
        where T : unmanaged
    {
        var (agreed, cancelled) = Broadcast((value, Token.IsCancellationRequested));
        return cancelled ? throw Cancellation() : agreed;
    }

    /// <summary>The exception for a cancellation that every rank knows of, and stops for at the same point.</summary>
    public OperationCanceledException Cancellation()
    {
        Link?.IsBroken = false;
        return new OperationCanceledException(Token);
    }

    /// <summary>
    /// An all-reduce: replaces each value by its sum over the ranks. The order of the additions depends on the number
    /// of ranks, so it is only for sums without rounding: counts, and values that are zero on all ranks but one.
    /// </summary>
    public void SumExactly(Span<double> values)
    {
        if (Link is null || values.IsEmpty)
            return;
        if (incoming.Length < values.Length)
            incoming = new double[values.Length];
        foreach (int child in Children)
        {
            Link.ReceiveItems(child, incoming.AsSpan(0, values.Length));
            for (int k = 0; k < values.Length; k++)
                values[k] += incoming[k];
        }
        if (Rank > 0)
            Link.SendItems<double>(Parent, values);
        fixed (double* first = values)
            Broadcast(first, (long)values.Length * sizeof(double));
    }

    /// <summary>Copies rank 0's bytes to every rank.</summary>
    public void Broadcast(void* data, long bytes)
    {
        if (Link is null)
            return;
        Tracer?.Suspend();
        if (Rank > 0)
        {
            Link.PostReceive(Parent, Tags.Data, data, bytes);
            Link.WaitAll();
        }
        for (int k = Children.Length - 1; k >= 0; k--)
            Link.PostSend(Children[k], Tags.Data, data, bytes, Operation.Broadcast);
        Link.WaitAll();
        Tracer?.Resume();
    }
}
