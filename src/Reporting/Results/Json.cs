using System.Text.Json;
using ParallelLp.Core.Models;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// What the JSON files share. A number has the fewest digits that give back its bits, one that is not finite is null,
/// and long arrays stream out in pieces.
/// </summary>
internal static class Json
{
    /// <summary>The version of the layout. New members may appear without a new version.</summary>
    public const int Format = 1;

    private const int PieceBytes = 1 << 16;

    /// <summary>Writes one object that opens with its format and the version of the solver.</summary>
    public static void WriteDocument(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, IndentSize = 1, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteString("solver", Product.Title);
            writeMembers(json);
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }

    public static void WriteFinite(this Utf8JsonWriter json, string name, double? number)
    {
        json.WritePropertyName(name);
        json.WriteFiniteValue(number ?? double.NaN);
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    public static void WriteModel(this Utf8JsonWriter json, ModelHeader model)
    {
        json.WriteStartObject("model");
        json.WriteString("name", model.Name);
        json.WriteString("sense", StatusNames.Of(model.Sense));
        json.WriteNumber("rows", model.Rows);
        json.WriteNumber("columns", model.Columns);
        json.WriteNumber("nonzeros", model.Nonzeros);
        json.WriteEndObject();
    }

    public static void WriteFactor(this Utf8JsonWriter json, FactorSummary factor, int factorizations)
    {
        json.WriteStartObject("factor");
        json.WriteString("system", factor.System);
        json.WriteString("ordering", factor.Ordering);
        json.WriteNumber("order", factor.Order);
        json.WriteNumber("nonzeros", factor.Nonzeros);
        json.WriteFinite("flops", factor.Flops);
        json.WriteNumber("factorizations", factorizations);
        json.WriteEndObject();
    }

    public static void WriteSeconds(this Utf8JsonWriter json, (string Name, double Seconds)[] phases)
    {
        json.WriteStartObject("seconds");
        foreach (var (name, seconds) in phases)
            json.WriteFinite(name, seconds);
        json.WriteFinite("total", phases.Sum(phase => phase.Seconds));
        json.WriteEndObject();
    }

    private static void WriteFiniteValue(this Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > PieceBytes)
            json.Flush();
    }
}
