using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Certificates;

/// <summary>Writes a certificate as JSON, with each number as a string such as "80" or "-22/35".</summary>
internal sealed class CertificateWriter(Utf8JsonWriter json, ThreadTeam team)
{
    public const int Format = 1;

    /// <summary>A fraction with a longer denominator keeps the one that it shares with its neighbours.</summary>
    private const int ReducedUpToBits = 256;

    /// <summary>The entries that are turned into text together, by all threads if they are long.</summary>
    private const int Batch = 256, BitsForThreads = 200_000;

    private readonly ConcurrentDictionary<BigInteger, string> longDenominators = [];

    public static void Write(Stream stream, ExactCertificate certificate, ThreadTeam team)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, IndentSize = 1, NewLine = "\n" }))
            new CertificateWriter(json, team).Write(certificate);
        stream.Write("\n"u8);
    }

    /// <summary>The text of a number, in the terms in which it stands.</summary>
    public static string Text(Quotient number) =>
        number.Denominator.IsOne ? Text(number.Numerator) : $"{Text(number.Numerator)}/{Text(number.Denominator)}";

    private static string Text(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    private void Write(ExactCertificate certificate)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("status", certificate.Status);
        json.WriteString("objective", certificate.Objective is { } objective ? Text(objective.InLowestTerms()) : null);
        Write("value", certificate.Value);
        Write("dual", certificate.Dual);
        Write("ray", certificate.Ray);
        json.WriteEndObject();
    }

    private void Write(string name, Quotient[]? vector)
    {
        if (vector is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartArray(name);
        var texts = new string[Batch];
        foreach (var batch in vector.Chunk(Batch))
        {
            bool isLong = batch.Sum(entry => entry.Numerator.GetBitLength()) >= BitsForThreads;
            (isLong ? team : ThreadTeam.Serial).For(batch.Length, (k, _) => texts[k] = EntryText(batch[k]));
            foreach (string text in texts.AsSpan(0, batch.Length))
                json.WriteStringValue(text);
            json.Flush();
        }
        json.WriteEndArray();
    }

    private string EntryText(Quotient entry) => entry.Denominator.GetBitLength() <= ReducedUpToBits
        ? Text(entry.InLowestTerms())
        : $"{Text(entry.Numerator)}/{longDenominators.GetOrAdd(entry.Denominator, Text)}";
}
