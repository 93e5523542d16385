using System.Text.Json;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.InteriorPoint;

public class TraceTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(4, 1)]
    public void An_iteration_is_a_graph_that_starts_on_rank_0_and_reads_every_message(int ranks, int threads)
    {
        using var file = new MemoryStream();
        long sent = 0;
        Run.OnRanks(ranks, group =>
        {
            group.StartTrace();
            var options = new SolverOptions { IterationLimit = 3, Threads = threads };
            new Run(PlantedLp.Optimal(3, 60, 90).Program, options).Solve(group, default);
            sent = group.Usage().Sum(rank => rank.SentBytes);
            TraceWriter.Write(file, group.EndTrace());
        });

        using var json = JsonDocument.Parse(file.ToArray());
        var all = json.RootElement.GetProperty("traceEvents").EnumerateArray()
            .Where(item => item.GetProperty("ph").GetString() == "X").Select(Event.Of).ToList();
        Assert.InRange(all.Sum(item => item.Bytes), 0.99 * sent, 1.01 * sent);
        var second = all.Where(item => item.Iteration == 2).ToDictionary(item => item.Id);
        Assert.Equal(ranks, second.Values.DistinctBy(item => item.Rank).Count());
        foreach (var item in second.Values)
        {
            var needs = item.After.Where(second.ContainsKey).ToList();
            Assert.True(needs.Count > 0 || item.Rank == 0);
            Assert.All(needs, id => Assert.Equal(item.Rank, second[id].To ?? second[id].Rank));
        }
        var awaited = second.Values.SelectMany(item => item.After).ToHashSet();
        Assert.All(second.Values.Where(item => item.To is not null), message => Assert.Contains(message.Id, awaited));
    }

    private sealed record Event(long Id, long Rank, long? Iteration, long? To, long Bytes, long[] After)
    {
        public static Event Of(JsonElement item)
        {
            var args = item.GetProperty("args");
            long? Number(string name) => args.TryGetProperty(name, out var value) ? value.GetInt64() : null;
            return new Event(
                Number("id")!.Value, item.GetProperty("pid").GetInt64(), Number("iteration"), Number("to"),
                Number("bytes") ?? 0, [.. args.GetProperty("after").EnumerateArray().Select(id => id.GetInt64())]);
        }
    }
}
