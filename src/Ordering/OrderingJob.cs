using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Jobs;
using ParallelLp.Ordering.Separators;

namespace ParallelLp.Ordering;

internal enum JobKind
{
    /// <summary>Order the region by a greedy rule. The answer is the order and its flops.</summary>
    Greedy,

    /// <summary>Find a separator. The answer is each vertex's component, and the separator's cost.</summary>
    Bisection,
}

/// <summary>
/// What to do with a region, whether on a thread here or on an idle rank. It travels as plain integers: this record,
/// then the region's sizes, then its arrays.
/// </summary>
internal readonly record struct OrderingJob(
    JobKind Kind, GreedyRule Rule = default, double FlopLimit = 0, int Style = 0, int Seed = 0, int Starts = 0)
{
    /// <summary>Runs an encoded job, and encodes its answer.</summary>
    public static int[] Run(int[] job, CancellationToken token)
    {
        using var arena = new Arena();
        var (work, region) = Decode(job);
        return work.Run(region, arena, token).Encode();
    }

    public JobAnswer Run(Region region, Arena arena, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        arena.Reset();
        if (Kind == JobKind.Greedy)
        {
            var (order, flops) = new GreedyOrdering(Rule, FlopLimit, token).Order(region, arena);
            return new JobAnswer(order, flops);
        }
        var (labels, cost) = new Bisector(region, BisectionStyle.Numbered(Style), Seed, arena).Separate(Starts, token);
        return new JobAnswer(labels, cost);
    }

    /// <summary>Fills a list that serves job after job, since a message can be as large as the whole graph.</summary>
    public void Encode(Region region, List<int> message)
    {
        message.Clear();
        message.AddRange(MemoryMarshal.Cast<OrderingJob, int>([this]));
        message.AddRange(region.Interior, region.Graph.Vertices);
        message.AddRange(region.Weight.AsSpan());
        message.AddRange(region.Graph.Start.AsSpan());
        message.EnsureCapacity(message.Count + region.Graph.Arcs + region.Graph.Vertices);
        message.AddRange(region.Graph.Adjacent.AsSpan(0, region.Graph.Arcs));
        foreach (bool weak in region.Weak ?? [])
            message.Add(weak ? 1 : 0);
    }

    private static (OrderingJob Job, Region Region) Decode(int[] message)
    {
        var job = MemoryMarshal.Read<OrderingJob>(MemoryMarshal.AsBytes(message.AsSpan()));
        int read = Unsafe.SizeOf<OrderingJob>() / sizeof(int);
        var (interior, vertices) = (message[read++], message[read++]);
        var (weight, start) = (Take(vertices), Take(vertices + 1));
        var graph = new Graph(start, Take(start[^1]));
        var weak = read < message.Length ? Array.ConvertAll(Take(interior), flag => flag != 0) : null;
        return (job, new Region(graph, weight, interior, weak));

        int[] Take(int count) => message[read..(read += count)];
    }
}
