using ParallelLp.Domains.Cutting;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Tests.Cutting;

public class VertexFlowTests
{
    private const int Vertices = 13;

    private static readonly int[] Sources = [0, 1, 2, 3], Sinks = [9, 10, 11, 12];

    [Fact]
    public void The_separator_is_as_small_as_any_that_a_full_search_finds()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var graph = RandomGraph(new Random(seed));

            var (outside, separator) = new VertexFlow(graph)
                .Separate(Sources, reach: 1000, vertex => Sinks.Contains(vertex) ? Role.Sink : Role.Inner);

            int smallest = Enumerable.Range(0, 1 << Vertices).Where(set => int.PopCount(set) <= Sources.Length)
                .Where(set => !Reached(graph, set).Overlaps(Sinks)).Min(int.PopCount);
            var reached = Reached(graph, separator.Sum(vertex => 1 << vertex));
            Assert.Equal(smallest, separator.Length);
            Assert.False(reached.Overlaps(Sinks));
            Assert.Equal(reached.Order(), outside.Order());
        }
    }

    private static Graph RandomGraph(Random random)
    {
        var edges = Enumerable.Range(0, 24).Select(_ => random.Next(Vertices - 1))
            .Select(low => (Low: low, High: random.Next(low + 1, Math.Min(low + 7, Vertices)))).Distinct().ToList();
        var arcs = edges.Concat(edges.Select(edge => (Low: edge.High, High: edge.Low))).Order().ToList();
        return new Graph(
            [.. Enumerable.Range(0, Vertices + 1).Select(vertex => arcs.Count(arc => arc.Low < vertex))],
            [.. arcs.Select(arc => arc.High)]);
    }

    private static HashSet<int> Reached(Graph graph, int removed)
    {
        HashSet<int> reached = [];
        for (var open = new Stack<int>(Sources); open.TryPop(out int vertex);)
        {
            if ((removed >> vertex & 1) == 0 && reached.Add(vertex))
                Array.ForEach(graph.Neighbours(vertex).ToArray(), open.Push);
        }
        return reached;
    }
}
