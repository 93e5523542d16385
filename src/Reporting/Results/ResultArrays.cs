using System.Text;
using System.Text.Json;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// Writes the members of the JSON result that have an item for each column or row. The JSON writer opens and closes
/// each array, and its items go straight to the stream.
/// </summary>
internal sealed class ResultArrays(Stream stream, Utf8JsonWriter json, SolveRecord solve)
{
    public void Write()
    {
        WriteObject("columns", exists: true, () => WritePoint(LineKind.Column, "value", "reduced_cost"));
        WriteObject("rows", exists: true, () => WritePoint(LineKind.Row, "activity", "dual"));
        var rayKind = solve.HasRowRay ? LineKind.Row : LineKind.Column;
        WriteVector("ray", rayKind, Quantity.Ray, solve.HasRowRay || solve.HasColumnRay);
        WriteObject("basis", solve.Basis is not null, () =>
        {
            WriteArray("columns", new(LineKind.Column, PassageStyle.JsonStatuses) { HasStatuses = true });
            WriteArray("rows", new(LineKind.Row, PassageStyle.JsonStatuses) { HasStatuses = true });
        });
        WriteObject("ranging", solve.Ranging is not null, () =>
        {
            WriteVector("cost_lower", LineKind.Column, Quantity.RangeFrom);
            WriteVector("cost_upper", LineKind.Column, Quantity.RangeTo);
            WriteVector("side_lower", LineKind.Row, Quantity.RangeFrom);
            WriteVector("side_upper", LineKind.Row, Quantity.RangeTo);
        });
    }

    private void WriteObject(string name, bool exists, Action writeMembers)
    {
        if (!exists)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        writeMembers();
        json.WriteEndObject();
    }

    private void WritePoint(LineKind kind, string value, string dual)
    {
        WriteArray("names", new(kind, PassageStyle.JsonNames));
        WriteVector(value, kind, Quantity.Value, solve.HasPoint);
        WriteVector(dual, kind, Quantity.Dual, solve.HasPoint);
    }

    private void WriteVector(string name, LineKind kind, Quantity quantity, bool exists = true)
    {
        if (exists)
        {
            var passage = new Passage(kind, PassageStyle.JsonNumbers).Showing(quantity);
            WriteArray(name, passage, isEmpty: !solve.Quantities(kind).Contains(quantity));
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private void WriteArray(string name, Passage passage, bool isEmpty = false)
    {
        json.WriteStartArray(name);
        if (!isEmpty && solve.CountOf(passage.Kind) > 0)
        {
            json.Flush();
            PassageWriter.Write(stream, solve, passage with { Width = json.CurrentDepth });
            stream.Write(Encoding.ASCII.GetBytes("\n".PadRight(json.CurrentDepth)));
        }
        json.WriteEndArray();
    }
}
