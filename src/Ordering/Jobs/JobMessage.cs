using System.Runtime.InteropServices;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Jobs;

/// <summary>A graph, jobs or answers as plain integers. Each array follows its length.</summary>
internal sealed class JobMessage(int[] message)
{
    private int read;

    public bool HasMore => read < message.Length;

    /// <summary>A request opens with the graph of its jobs, or with null if the rank has that already.</summary>
    public static void WriteGraph(List<int> message, Subgraph? whole)
    {
        Write(message, Integers(whole?.Interior ?? -1));
        if (whole is not { Graph: var graph })
            return;
        Write(message, graph.Start);
        Write(message, graph.Adjacent.AsSpan(0, graph.Arcs));
        Write(message, whole.Weight);
        Write(message, Array.ConvertAll(whole.Weak ?? [], flag => flag ? 1 : 0));
    }

    public static void WriteJob(List<int> message, OrderingJob job)
    {
        Write(message, Integers(job.Settings));
        Write(message, job.Vertices);
        Write(message, job.Eliminated);
    }

    public static int[] Of(IEnumerable<JobAnswer> answers)
    {
        List<int> message = [];
        foreach (var answer in answers)
        {
            Write(message, answer.Values);
            Write(message, Integers(answer.Cost));
        }
        return [.. message];
    }

    public Subgraph? ReadGraph()
    {
        int interior = Value<int>();
        if (interior < 0)
            return null;
        var (graph, weight, weak) = (new Graph(Next(), Next()), Next(), Next());
        return new Subgraph(graph, weight, interior, weak is [] ? null : Array.ConvertAll(weak, flag => flag != 0));
    }

    public OrderingJob ReadJob() => new(Value<JobSettings>(), Next(), Next());

    public JobAnswer ReadAnswer() => new(Next(), Value<double>());

    private static int[] Integers<T>(T value)
        where T : unmanaged => MemoryMarshal.Cast<T, int>([value]).ToArray();

    private static void Write(List<int> message, ReadOnlySpan<int> part)
    {
        message.Add(part.Length);
        message.AddRange(part);
    }

    private int[] Next()
    {
        int length = message[read++];
        return message[read..(read += length)];
    }

    private T Value<T>()
        where T : unmanaged => MemoryMarshal.Cast<int, T>(Next())[0];
}
