using ParallelLp.Core.Threading;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Ordering.Requests;

/// <summary>What to order a graph by, and with whose help. The order never depends on the helpers.</summary>
internal sealed record OrderingRequest
{
    public OrderingMethod Method { get; init; }

    public ThreadTeam Team { get; init; } = ThreadTeam.Serial;

    public IIdleRanks? Idle { get; init; }

    public CancellationToken Token { get; init; }

    /// <summary>An order whose factor costs more flops than this is given up, as early as that is known.</summary>
    public double FlopLimit { get; init; } = double.PositiveInfinity;

    /// <summary>A greedy screening charges its work to this, and is given up when it runs out.</summary>
    public WorkBudget? Budget { get; init; }

    /// <summary>The vertices with almost no diagonal. Each comes after a neighbour that has one, if any has.</summary>
    public bool[]? Weak { get; init; }

    /// <summary>A user's ordering, which replaces the method. It returns the vertex for each position.</summary>
    public Func<Graph, int[]>? Custom { get; init; }
}
