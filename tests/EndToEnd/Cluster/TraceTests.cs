using System.Text.Json;

namespace ParallelLp.Tests.EndToEnd.Cluster;

public sealed class TraceTests : IDisposable
{
    private readonly SolveFolder folder = SolveFolder.Quick();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Launch.Alone)]
    [InlineData(Launch.Mpich)]
    public void The_trace_names_each_phase_from_reading_to_writing(Launch launch)
    {
        Plp.Alone(SolveFolder.Model, "--crossover", "on", "--trace", "trace.json").In(folder.Files).Under(launch, 2)
            .Succeed();

        var names = JsonElement.Parse(folder.Files.Read("trace.json")).GetProperty("traceEvents").EnumerateArray()
            .Where(item => item.GetProperty("ph").GetString() == "X" && item.GetProperty("pid").GetInt32() == 0)
            .Select(item => item.GetProperty("name").GetString()).Distinct();
        string[] phases =
            ["read", "presolve", "scale", "order", "analyse", "distribute", "judge", "crossover", "check", "write"];
        Assert.Equal(phases, names.Where(phases.Contains));
    }
}
