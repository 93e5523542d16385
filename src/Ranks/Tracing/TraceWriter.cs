using System.Text.Json;

namespace ParallelLp.Ranks.Tracing;

/// <summary>Writes traces as Chrome's trace-event JSON, which Perfetto opens. Each rank is a process.</summary>
internal static class TraceWriter
{
    private const int FlushedBytes = 1 << 16;
    private const double NanosecondsPerMicrosecond = 1000;

    private static readonly string[] Names = Array.ConvertAll(
        Enum.GetNames<Operation>(), name => JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', ' '));

    /// <summary>The traces are in the order of their ranks.</summary>
    public static void Write(Stream stream, IEnumerable<RankTrace> traces)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("traceEvents");
        foreach (var (rank, trace) in traces.Index())
        {
            NameProcess(json, rank);
            int next = 0;
            foreach (var recorded in trace.Events)
            {
                Write(json, rank, recorded, trace.Prerequisites.AsSpan(next, recorded.Prerequisites));
                next += recorded.Prerequisites;
                if (json.BytesPending > FlushedBytes)
                    json.Flush();
            }
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void NameProcess(Utf8JsonWriter json, int rank)
    {
        json.WriteStartObject();
        json.WriteString("ph", "M");
        json.WriteString("name", "process_name");
        json.WriteNumber("pid", rank);
        json.WriteStartObject("args");
        json.WriteString("name", $"rank {rank}");
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, int rank, in TraceEvent recorded, ReadOnlySpan<long> after)
    {
        json.WriteStartObject();
        json.WriteString("ph", "X");
        json.WriteString("cat", recorded.IsMessage ? "message" : "task");
        json.WriteString("name", Names[(int)recorded.Operation]);
        json.WriteNumber("pid", rank);
        json.WriteNumber("tid", recorded.IsMessage ? 0 : recorded.Place);
        json.WriteNumber("ts", recorded.Start / NanosecondsPerMicrosecond);
        json.WriteNumber("dur", recorded.Duration / NanosecondsPerMicrosecond);
        json.WriteStartObject("args");
        json.WriteNumber("id", recorded.Id);
        if (recorded.Iteration != Tracer.NoIteration)
            json.WriteNumber("iteration", recorded.Iteration);
        if (recorded.IsMessage)
        {
            json.WriteNumber("to", recorded.Place);
            json.WriteNumber("bytes", recorded.Size);
        }
        else
        {
            json.WriteNumber("cpu", recorded.Size / NanosecondsPerMicrosecond);
        }
        json.WriteStartArray("after");
        foreach (long id in after)
            json.WriteNumberValue(id);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
