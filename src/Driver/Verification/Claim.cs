using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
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
    public static Claim Read(string path)
    {
        using var stream = ModelReader.Open(path);
        return Read(stream, path);
    }

    public static Claim Read(Stream stream, string path) =>
        Read(stream, path, ClaimJson.Default.Claim, claim => claim.Format);

    /// <summary>The same into any type that has a result's members.</summary>
    public static T Read<T>(Stream stream, string path, JsonTypeInfo<T> contract, Func<T, int?> formatOf)
    {
        var claim = Guarded(path, () => JsonSerializer.Deserialize(stream, contract));
        return (claim is null ? null : formatOf(claim)) switch
        {
            Json.Format => claim!,
            null => throw Fault(path, "this is not a result: it has no \"format\""),
            int other => throw Fault(path, $"format {other} is unknown; this version reads format {Json.Format}"),
        };
    }

    /// <summary>Turns what goes wrong in reading a file's JSON into an input fault.</summary>
    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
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

internal sealed record ClaimedColumns(IReadOnlyList<string?>? Names, double[]? Value, double[]? ReducedCost);

internal sealed record ClaimedRows(IReadOnlyList<string?>? Names, double[]? Activity, double[]? Dual);

/// <summary>A repeated member is refused, since another reader might believe the copy that was not checked.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.Strict,
    AllowDuplicateProperties = false)]
[JsonSerializable(typeof(Claim))]
[JsonSerializable(typeof(DealtClaim))]
internal sealed partial class ClaimJson : JsonSerializerContext;
