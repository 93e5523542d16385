using System.Text.Json;
using ParallelLp.Core.Certificates;
using ParallelLp.Core.Threading;

namespace ParallelLp.Driver.Verification;

/// <summary>The JSON of a certificate. Its numbers are read only once the model says how long they may be.</summary>
internal sealed class CertificateFile(JsonElement root)
{
    public static CertificateFile Read(Stream stream, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(stream, new() { AllowDuplicateProperties = false });
            return new CertificateFile(document.RootElement.Clone());
        }
        catch (JsonException fault)
        {
            const string Cause = "this is not a certificate: malformed JSON, cut short, or with a member repeated";
            throw new SolverException(FaultKind.Input, Cause, path, fault.LineNumber + 1 ?? 0);
        }
    }

    /// <summary>The status that it claims, and why it does not prove that, or null if it does.</summary>
    public (string Status, string? Objection) Check(Model model, CancellationToken token)
    {
        var written = model.AsWrittenExactly();
        long mostBits = HadamardBound.MostBits(written);
        using var team = new ThreadTeam(Environment.ProcessorCount);
        try
        {
            var certificate = new CertificateReader(mostBits).Read(root);
            return (certificate.Status, model.CheckerOf(written, mostBits, token).Objection(certificate, team));
        }
        catch (InvalidDataException misfit)
        {
            return ("", misfit.Message);
        }
    }

    /// <summary>A certificate has its vectors at the top, and its numbers in quotes. A result has neither.</summary>
    public static bool Starts(ReadOnlySpan<byte> head)
    {
        head = head.TrimStart("\uFEFF"u8);
        var json = new Utf8JsonReader(head, isFinalBlock: false, default);
        try
        {
            while (json.Read())
            {
                if (json is not { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
                    continue;
                if (json.ValueTextEquals("columns"u8) || json.ValueTextEquals("rows"u8)
                    || json.ValueTextEquals("model"u8))
                    return false;
                if (json.ValueTextEquals("value"u8) || json.ValueTextEquals("dual"u8))
                    return true;
                bool holdsNumbers = json.ValueTextEquals("objective"u8) || json.ValueTextEquals("ray"u8);
                if (holdsNumbers && head[(int)json.BytesConsumed..].TrimStart(":[ \t\r\n"u8) is [(byte)'"', ..])
                    return true;
            }
        }
        catch (JsonException)
        {
            // The reader of results says what is wrong.
        }
        return false;
    }
}
