using System.Runtime.CompilerServices;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Communication;

/// <summary>
/// A partial result of a reduction, such as a sum or a maximum over one segment of a vector. <c>Then</c> combines it
/// with that of the segments that follow.
/// </summary>
internal interface ITally<TSelf>
    where TSelf : unmanaged, ITally<TSelf>
{
    TSelf Then(in TSelf next);
}

/// <summary>
/// An all-reduce whose bits do not depend on the ranks. The leaves are numbered by the problem alone and joined in one
/// fixed binary tree. Each rank joins every two siblings that it holds, and passes the rest on toward rank 0.
/// </summary>
internal sealed unsafe class TreeReduction
{
    private readonly Communicator ranks;
    private readonly int[] childStart;
    private readonly Move[] ownJoins;
    private readonly Move[] laterJoins;
    private readonly int[] unjoined;
    private byte[] buffer = [];

    /// <summary>All ranks construct it together. Between them, their leaves are 0, 1, 2 and so on, each once.</summary>
    public TreeReduction(Communicator ranks, int[] leaves)
    {
        this.ranks = ranks;
        var held = new Dictionary<Node, int>();
        var joins = new List<Move>();
        int count = 0;
        foreach (int leaf in leaves)
            Insert(new Node(leaf, 1), count++, held, joins);
        ownJoins = [.. joins];

        joins.Clear();
        childStart = new int[ranks.Children.Length + 1];
        for (int k = 0; k < ranks.Children.Length; k++)
        {
            childStart[k] = count;
            foreach (var node in ranks.Link!.ReceiveArray<Node>(ranks.Children[k]))
                Insert(node, count++, held, joins);
        }
        (childStart[^1], laterJoins) = (count, [.. joins]);

        Node[] left = [.. held.Keys];
        Array.Sort(Array.ConvertAll(left, node => node.First), left);
        unjoined = Array.ConvertAll(left, node => held[node]);
        if (ranks.Rank > 0)
            ranks.Link!.SendArray<Node>(ranks.Parent, left);
    }

    /// <summary>
    /// Where the caller puts the tallies of this rank's leaves, before it calls <see cref="Reduce"/>.
    /// </summary>
    public T* Leaves<T>()
        where T : unmanaged
    {
        int bytes = (childStart[^1] + unjoined.Length + 1) * sizeof(T);
        if (buffer.Length < bytes)
            buffer = GC.AllocateUninitializedArray<byte>(bytes, pinned: true);
        return (T*)Unsafe.AsPointer(ref buffer[0]);
    }

    /// <summary>Returns the tally of all leaves on every rank, or the default if there are none.</summary>
    /// <inheritdoc cref="Communicator.BroadcastOrCancel" path="/exception"/>
    public T Reduce<T>()
        where T : unmanaged, ITally<T>
    {
        T* tallies = Leaves<T>();
        Join(tallies, ownJoins);
        if (childStart[0] < childStart[^1])
            ReceiveFromChildren((byte*)tallies, sizeof(T));
        Join(tallies, laterJoins);

        T total = default;
        if (ranks.Rank == 0)
        {
            for (int k = 0; k < unjoined.Length; k++)
                total = k == 0 ? tallies[unjoined[k]] : total.Then(tallies[unjoined[k]]);
        }
        else if (unjoined.Length > 0)
        {
            T* outgoing = tallies + childStart[^1];
            for (int k = 0; k < unjoined.Length; k++)
                outgoing[k] = tallies[unjoined[k]];
            ranks.Link!.PostSend(ranks.Parent, Tags.Data, outgoing, unjoined.Length * sizeof(T), Operation.Reduction);
        }
        return ranks.BroadcastOrCancel(total);
    }

    private static void Insert(Node node, int place, Dictionary<Node, int> held, List<Move> joins)
    {
        while (held.Remove(node with { First = node.First ^ node.Leaves }, out int sibling))
        {
            var (left, right) = (node.First & node.Leaves) == 0 ? (place, sibling) : (sibling, place);
            joins.Add(new Move(right, left));
            (node, place) = (new Node(node.First & ~node.Leaves, 2 * node.Leaves), left);
        }
        held.Add(node, place);
    }

    private static void Join<T>(T* tallies, Move[] joins)
        where T : unmanaged, ITally<T>
    {
        foreach (var (right, left) in joins)
            tallies[left] = tallies[left].Then(tallies[right]);
    }

    private void ReceiveFromChildren(byte* tallies, int size)
    {
        ranks.Tracer?.Suspend();
        for (int k = 0; k < ranks.Children.Length; k++)
        {
            if (childStart[k + 1] - childStart[k] is > 0 and int count)
                ranks.Link!.PostReceive(ranks.Children[k], Tags.Data, tallies + childStart[k] * size, count * size);
        }
        ranks.Link!.WaitAll();
        ranks.Tracer?.Resume();
    }

    /// <summary>A whole subtree. Its number of leaves is a power of two that divides its first.</summary>
    private readonly record struct Node(int First, int Leaves);
}
