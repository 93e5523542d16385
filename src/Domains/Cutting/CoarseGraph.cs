using ParallelLp.Core.Sparse;

namespace ParallelLp.Domains.Cutting;

/// <summary>The clusters that coarsening leaves, with their arcs in one fixed order. Only rank 0 has it.</summary>
internal sealed class CoarseGraph
{
    private readonly int[] start;

    public CoarseGraph(int[] weight, Arc[] unsorted)
    {
        var byEnd = new Buckets(Array.ConvertAll(unsorted, arc => arc.To), weight.Length).Arrange<Arc>(unsorted);
        var byStart = new Buckets(Array.ConvertAll(byEnd, arc => arc.From), weight.Length);
        (Weight, start, Arcs) = (weight, byStart.Start, byStart.Arrange<Arc>(byEnd));
    }

    public int[] Weight { get; }

    public Arc[] Arcs { get; }

    public int Count => Weight.Length;

    public ReadOnlySpan<Arc> From(int cluster) => Arcs.AsSpan(start[cluster]..start[cluster + 1]);

    /// <summary>The entries that lie between two domains.</summary>
    public long Crossings(int[] domainOf)
    {
        long crossings = 0;
        foreach (var (from, to, strength) in Arcs)
            crossings += domainOf[from] < domainOf[to] ? strength : 0;
        return crossings;
    }
}
