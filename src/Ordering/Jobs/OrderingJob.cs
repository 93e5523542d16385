using ParallelLp.Ordering.Greedy;

namespace ParallelLp.Ordering.Jobs;

internal enum JobKind
{
    /// <summary>Order the vertices by a greedy rule. The answer is the order and its flops.</summary>
    Greedy,

    /// <summary>Find a separator. The answer is each vertex's component, and the separator's cost.</summary>
    Bisection,

    /// <summary>
    /// Order the whole graph by a greedy rule. The answer is the order, or none if it is given up, and its work.
    /// </summary>
    Screening,
}

/// <summary>What to do with some vertices.</summary>
internal readonly record struct JobSettings(
    JobKind Kind, GreedyRule Rule = default, double FlopLimit = 0, int Style = 0, int Seed = 0, int Starts = 0,
    double WorkLimit = 0);

/// <summary>Work on some vertices of a graph, as they are once <paramref name="Eliminated"/> have gone.</summary>
internal sealed record OrderingJob(JobSettings Settings, int[] Vertices, int[] Eliminated);
