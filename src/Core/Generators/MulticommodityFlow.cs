namespace ParallelLp.Core.Generators;

/// <summary>
/// Commodities that share the capacities of a network. The nodes lie on a ring, and each has arcs to the nodes 1 and
/// √n places before and after it. The supplies are those of a random flow that just fits the capacities.
/// </summary>
internal sealed class MulticommodityFlow(long nodes, ulong seed) : GeneratedProblem(seed)
{
    private const int Commodities = 10;

    private readonly long[] steps = [1, nodes - 1, (long)Math.Sqrt(nodes), nodes - (long)Math.Sqrt(nodes)];

    public override long Rows => BalanceRows + Arcs;

    private long BalanceRows => Commodities * nodes;

    private long Arcs => steps.Length * nodes;

    public override (char Type, double Side) Row(long row) =>
        row < BalanceRows ? ('E', Supply((int)(row / nodes), row % nodes)) : ('L', Capacity(row - BalanceRows));

    public override void Columns(ColumnSink add)
    {
        for (int commodity = 0; commodity < Commodities; commodity++)
        {
            for (long arc = 0; arc < Arcs; arc++)
            {
                long tail = arc / steps.Length, head = (tail + steps[arc % steps.Length]) % nodes;
                long first = commodity * nodes;
                add(Draw(Quantity.Cost, commodity * Arcs + arc, 1, 100), double.PositiveInfinity,
                    (first + tail, 1), (first + head, -1), (BalanceRows + arc, 1));
            }
        }
    }

    private int Supply(int commodity, long node)
    {
        int supply = 0;
        for (int way = 0; way < steps.Length; way++)
        {
            long neighbour = (node + nodes - steps[way]) % nodes;
            supply += Flow(commodity, node * steps.Length + way) - Flow(commodity, neighbour * steps.Length + way);
        }
        return supply;
    }

    private int Capacity(long arc)
    {
        int capacity = Draw(Quantity.Capacity, arc, 1, 5);
        for (int commodity = 0; commodity < Commodities; commodity++)
            capacity += Flow(commodity, arc);
        return capacity;
    }

    /// <summary>A commodity uses about one arc in four.</summary>
    private int Flow(int commodity, long arc) => Math.Max(0, Draw(Quantity.Flow, commodity * Arcs + arc, -59, 20));
}
