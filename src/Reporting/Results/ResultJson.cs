using System.Text.Json;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>Writes the JSON result. The vectors come last, so that the head of a large file tells the story.</summary>
internal static class ResultJson
{
    public static void Write(Stream stream, SolveRecord solve) => Json.WriteDocument(stream, json =>
    {
        json.WriteModel(solve.Header);
        json.WriteString("status", StatusNames.Of(solve.Status));
        json.WriteString("message", solve.Explanation);
        json.WriteStartArray("warnings");
        foreach (string warning in solve.Warnings)
            json.WriteStringValue(warning);
        json.WriteEndArray();
        json.WriteFinite("objective", solve.Objective);
        json.WriteBoolean("exact", solve.IsExact);
        json.WriteNumber("iterations", solve.Iterations);
        json.WriteNumber("pivots", solve.Pivots);
        json.WriteNumber("relaxed_integers", solve.Header.RelaxedIntegers);
        json.WriteFinite("tolerance", solve.Tolerance);
        WriteErrors(json, solve.Errors);
        WriteViolation(json, solve.Violation);
        json.WriteFactor(solve.Statistics.Factor, solve.Statistics.Factorizations);
        json.WriteObjects("ranks", solve.Statistics.Ranks, rank => WriteRank(json, rank));
        json.WriteSeconds(solve.Phases());
        new ResultArrays(stream, json, solve).Write();
        WriteConflict(json, solve.Conflict);
    });

    private static void WriteErrors(Utf8JsonWriter json, Accuracy? accuracy)
    {
        if (accuracy is not { } errors)
        {
            json.WriteNull("errors");
            return;
        }
        json.WriteStartObject("errors");
        json.WriteFinite("primal", errors.Primal);
        json.WriteFinite("dual", errors.Dual);
        json.WriteFinite("gap", errors.Gap);
        json.WriteEndObject();
    }

    private static void WriteViolation(Utf8JsonWriter json, Violation? largest)
    {
        if (largest is not { } violation)
        {
            json.WriteNull("violation");
            return;
        }
        json.WriteStartObject("violation");
        json.WriteFinite("primal", violation.Primal);
        json.WriteFinite("dual", violation.Dual);
        json.WriteEndObject();
    }

    private static void WriteRank(Utf8JsonWriter json, RankLoad rank)
    {
        json.WriteNumber("factor_bytes", rank.FactorBytes);
        json.WriteFinite("flops", rank.Flops);
        json.WriteNumber("peak_bytes", rank.PeakBytes);
        json.WriteNumber("sent_bytes", rank.SentBytes);
    }

    private static void WriteConflict(Utf8JsonWriter json, ConflictRecord? conflict)
    {
        if (conflict is null)
        {
            json.WriteNull("conflict");
            return;
        }
        json.WriteStartObject("conflict");
        WriteSides(json, "rows", conflict.Rows.Select(row => (row.Index, row.Side, (double?)null)));
        WriteSides(json, "columns", conflict.Columns.Select(column => (column.Index, column.Side, (double?)null)));
        json.WriteBoolean("irreducible", conflict.IsIrreducible);
        if (conflict.Repair is { } changes)
        {
            json.WriteStartObject("repair");
            json.WriteFinite("total", ConflictText.Total(changes));
            WriteSides(json, "rows", changes.Select(change => (change.Row, change.Side, (double?)change.Change)));
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("repair");
        }
        json.WriteEndObject();
    }

    private static void WriteSides(Utf8JsonWriter json, string name, IEnumerable<(int, BoundSide, double?)> sides)
    {
        json.WriteStartArray(name);
        foreach (var (index, side, change) in sides)
        {
            json.WriteStartArray();
            json.WriteNumberValue(index);
            json.WriteStringValue(side == BoundSide.Lower ? "lower" : "upper");
            if (change is { } amount)
                json.WriteNumberValue(amount);
            json.WriteEndArray();
            json.FlushIfFull();
        }
        json.WriteEndArray();
    }
}
