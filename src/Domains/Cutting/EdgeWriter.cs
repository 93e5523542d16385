using System.Runtime.CompilerServices;
using ParallelLp.Domains.Posting;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Sends each edge between two clusters to both their stripes. An edge often recurs soon, so it first waits in a small
/// table, where its strengths add up, until another takes its place.
/// </summary>
internal readonly struct EdgeWriter(Stripes stripes, Outbox<Arc> outbox)
{
    private const int Bits = 10;

    private readonly Arc[] waiting = new Arc[1 << Bits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int one, int other, int strength)
    {
        if (one == other)
            return;
        var edge = new Arc(Math.Min(one, other), Math.Max(one, other), strength);
        ref var held = ref waiting[edge.Hash(Bits)];
        if (held.From == edge.From && held.To == edge.To)
        {
            held.Strength += strength;
            return;
        }
        Send(held);
        held = edge;
    }

    public void Flush()
    {
        foreach (var edge in waiting)
            Send(edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(Arc edge)
    {
        if (edge.Strength == 0)
            return;
        outbox.Add(stripes.Of(edge.From), edge);
        outbox.Add(stripes.Of(edge.To), new Arc(edge.To, edge.From, edge.Strength));
    }
}
