using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Certificates;

/// <summary>
/// Reads a certificate's JSON. What is wrong with it is thrown as an <see cref="InvalidDataException"/>.
/// </summary>
/// <param name="mostBits">A longer number is refused before any time is spent on it.</param>
internal sealed class CertificateReader(long mostBits)
{
    private readonly Dictionary<string, BigInteger> denominators = [];

    public ExactCertificate Read(JsonElement root)
    {
        if (Member(root, "format") is not { ValueKind: JsonValueKind.Number } format)
            throw new InvalidDataException("it has no \"format\"");
        if (!format.TryGetInt32(out int version) || version != CertificateWriter.Format)
            throw new InvalidDataException($"this version reads only format {CertificateWriter.Format}");
        return Member(root, "status") is { ValueKind: JsonValueKind.String } status
            ? new ExactCertificate(
                status.GetString()!,
                Member(root, "objective") is { } objective ? Number(objective, "objective") : null,
                Vector(root, "value"),
                Vector(root, "dual"),
                Vector(root, "ray"))
            : throw new InvalidDataException("it has no \"status\"");
    }

    private static JsonElement? Member(JsonElement root, string name) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var member)
            && member.ValueKind != JsonValueKind.Null
            ? member
            : null;

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    private Quotient[]? Vector(JsonElement root, string name) => Member(root, name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } entries =>
            [.. entries.EnumerateArray().Select(entry => Number(entry, name))],
        _ => throw new InvalidDataException($"its {name} is not a list"),
    };

    private Quotient Number(JsonElement element, string name)
    {
        string text = element.ValueKind == JsonValueKind.String
            ? element.GetString()!
            : throw new InvalidDataException($"a number of its {name} is not in quotes");
        int slash = text.IndexOf('/');
        var (top, bottom) = slash >= 0 ? (text[..slash], text[(slash + 1)..]) : (text, "1");
        if (!IsDigits(top.AsSpan(top.StartsWith('-') ? 1 : 0)) || !IsDigits(bottom)
            || !bottom.AsSpan().ContainsAnyExcept('0'))
            throw new InvalidDataException($"{Quoted.Of(text)} in its {name} is neither a whole number nor a fraction");
        if (3L * Math.Max(top.Length, bottom.Length) > mostBits)
            throw new InvalidDataException($"a number of its {name} is far longer than any that this model can need");
        if (!denominators.TryGetValue(bottom, out var denominator))
            denominators[bottom] = denominator = BigInteger.Parse(bottom, CultureInfo.InvariantCulture);
        return new Quotient(BigInteger.Parse(top, CultureInfo.InvariantCulture), denominator);
    }
}
