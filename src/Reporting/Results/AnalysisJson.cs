using System.Text.Json;
using ParallelLp.Core.Presolve;
using ParallelLp.Ordering;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>Writes the JSON of <c>plp analyse</c>. All that is predicted is under "predictions".</summary>
internal static class AnalysisJson
{
    public static void Write(Stream stream, AnalysisRecord record, Outlook outlook) =>
        Json.WriteDocument(stream, json => WriteMembers(json, record, outlook));

    private static void WriteMembers(Utf8JsonWriter json, AnalysisRecord record, Outlook outlook)
    {
        var analysis = record.Analysis;
        json.WriteModel(record.Header);
        json.WriteNumber("domains", analysis.Domains);
        WritePresolve(json, analysis.Presolve);
        json.WriteFactor(analysis.Factor, factorizations: 0);
        json.WriteNumber("envelope", record.Envelope);
        json.WriteNumber("dense_window", record.DenseWindow);
        json.WriteObjects("systems", analysis.Systems, system => WriteSystem(json, system));
        json.WriteObjects("orderings", record.Orderings, ordering => WriteOrdering(json, ordering, analysis.Factor));
        WriteOutlook(json, outlook);
        json.WriteSeconds(record.Phases());
    }

    private static void WritePresolve(Utf8JsonWriter json, PresolveSummary? summary)
    {
        if (summary is null)
        {
            json.WriteNull("presolve");
            return;
        }
        json.WriteStartObject("presolve");
        json.WriteNumber("rows", summary.RowsAfter);
        json.WriteNumber("columns", summary.ColumnsAfter);
        json.WriteNumber("nonzeros", summary.NonzerosAfter);
        json.WriteObjects("removed", summary.Rules, rule =>
        {
            json.WriteString("rule", rule.Rule);
            json.WriteNumber("rows", rule.Rows);
            json.WriteNumber("columns", rule.Columns);
        });
        json.WriteEndObject();
    }

    private static void WriteSystem(Utf8JsonWriter json, SystemCandidate system)
    {
        json.WriteString("system", system.System);
        json.WriteNumber("border", system.Border);
        json.WriteNumber("order", system.Order);
        json.WriteFinite("forming_flops", system.FormingFlops);
        json.WriteFinite("nonzeros", system.Nonzeros);
        json.WriteFinite("flops", system.Flops);
        json.WriteString("remark", system.Remark);
        json.WriteBoolean("chosen", system.Chosen);
    }

    private static void WriteOrdering(Utf8JsonWriter json, OrderingCandidate ordering, FactorSummary factor)
    {
        json.WriteString("name", ordering.Name);
        json.WriteFinite("nonzeros", ordering.Abandoned ? null : ordering.Nonzeros);
        json.WriteFinite("flops", ordering.Abandoned ? null : ordering.Flops);
        json.WriteFinite("seconds", ordering.Seconds);
        json.WriteBoolean("chosen", AnalysisTables.IsChosen(ordering, factor));
    }

    private static void WriteOutlook(Utf8JsonWriter json, Outlook outlook)
    {
        var machine = outlook.Machine;
        json.WriteStartObject("machine");
        json.WriteNumber("threads", machine.Threads);
        json.WriteFinite("flop_rate", machine.Rates.FlopRate);
        json.WriteFinite("memory_bandwidth", machine.Rates.MemoryBandwidth);
        json.WriteFinite("latency", machine.Rates.Latency);
        json.WriteFinite("bandwidth", machine.Rates.NetworkBandwidth);
        json.WriteNumber("memory_bytes", machine.MemoryBytes);
        json.WriteEndObject();
        json.WriteObjects("predictions", outlook.Forecasts, forecast => WriteForecast(json, forecast, outlook));
        json.WriteNumber("assumed_iterations", SolveForecast.UsualIterations);
        json.WriteFinite("recommended_ranks", outlook.Recommended);
        json.WriteFinite("recommended_ranks_without_crossover", outlook.RecommendedWithoutCrossover);
    }

    private static void WriteForecast(Utf8JsonWriter json, SolveForecast solve, Outlook outlook)
    {
        var (iteration, factor) = (solve.Iteration, solve.Iteration.Factor);
        json.WriteNumber("ranks", solve.Ranks);
        json.WriteNumber("peak_bytes", solve.PeakBytes);
        json.WriteNumber("setup_peak_bytes", solve.SetupBytes);
        json.WriteNumber("iteration_peak_bytes", solve.IterationBytes);
        json.WriteNumber("crossover_peak_bytes", solve.CrossoverBytes);
        json.WriteNumber("factor_bytes", factor.Memory.Max(rank => rank.FactorBytes));
        json.WriteNumber("front_bytes", factor.Memory.Max(rank => rank.FrontBytes));
        json.WriteFinite("balance", factor.Balance);
        json.WriteFinite("sent_bytes_per_iteration", iteration.SentBytes);
        json.WriteFinite("serial_seconds_per_iteration", iteration.SerialSeconds);
        json.WriteFinite("seconds_per_iteration", iteration.Seconds);
        json.WriteFinite("seconds_per_solve", solve.Seconds);
        json.WriteSeconds(solve.Phases);
        json.WriteNumber("ranks_used", factor.ActiveRanks);
        json.WriteBoolean("fits", outlook.Fits(solve));
    }
}
