using System.Text.Json;
using System.Text.Json.Serialization;
using ParallelLp.Core.Formats;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Driver.Verification;

/// <summary>What a JSON result says. Any member may be missing, and none is trusted.</summary>
internal sealed record Claim(
    int? Format,
    string? Status,
    double? Objective,
    double? Tolerance,
    ClaimedModel? Model,
    ClaimedColumns? Columns,
    ClaimedRows? Rows,
    double[]? Ray,
    ClaimedBasis? Basis,
    ClaimedConflict? Conflict)
{
    /// <summary>Reads a result, or fails with an input fault if the file is not one.</summary>
    public static Claim Read(string path) => ReadJson(path, stream => Read(stream, path));

    public static Claim Read(Stream stream, string path)
    {
        var claim = JsonSerializer.Deserialize(stream, ClaimJson.Default.Claim);
        return claim?.Format switch
        {
            Json.Format => claim,
            null => throw Fault(path, "this is not a result: it has no \"format\""),
            _ => throw Fault(path, $"format {claim.Format} is unknown; this version reads format {Json.Format}"),
        };
    }

    /// <summary>Opens a file for a reader of JSON, and turns what goes wrong into an input fault.</summary>
    public static T ReadJson<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using var stream = ModelReader.Open(path);
            return read(stream);
        }
        catch (JsonException fault)
        {
            string cause = fault.InnerException is JsonException
                ? "malformed JSON, or cut short"
                : $"{fault.Path} is repeated or of the wrong type";
            throw Fault(path, $"this is not a result: {cause}", fault.LineNumber + 1 ?? 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Fault(path, ModelReader.WhyUnreadable(path, fault));
        }
    }

    private static SolverException Fault(string path, string cause, long line = 0) =>
        new(FaultKind.Input, cause, path, line);
}

internal sealed record ClaimedModel(string? Sense);

internal sealed record ClaimedColumns(string?[]? Names, double[]? Value, double[]? ReducedCost);

internal sealed record ClaimedRows(string?[]? Names, double[]? Activity, double[]? Dual);

/// <summary>A repeated member is refused, since another reader might believe the copy that was not checked.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.Strict,
    AllowDuplicateProperties = false)]
[JsonSerializable(typeof(Claim))]
internal sealed partial class ClaimJson : JsonSerializerContext;
