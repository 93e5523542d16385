using System.Globalization;
using System.Numerics;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Three small files can describe 10⁸⁰ scenarios, so their expansion is measured before it is begun.</summary>
internal static class ExpansionSize
{
    /// <summary>What the model's arrays and the tree take for each of these, without the names' text.</summary>
    private const int BytesPerNode = 24, BytesPerRow = 20, BytesPerColumn = 32, BytesPerEntry = 12;

    private const long LargestCountInFull = 1_000_000_000_000;

    /// <summary>With no count of ranks, the expansion is to be one whole model, which also stores its names.</summary>
    public static void Check(StochasticProgram program, StageTemplate[] stages, ReadContext context, int? ranks)
    {
        var counts = ScenarioTree.CountNodes(program);
        var limits = context.Limits;
        string size = $"the program has {Words(counts[^1])} scenarios, and their expansion";

        long Within(long limit, string things, BigInteger total) => total <= limit
            ? (long)total
            : throw context.ErrorAt(0,
                $"{size} would have {Words(total)} {things}; the limit is {Words(limit)}, so solve a sample of them");
        BigInteger Total(Func<StageTemplate, int> count) =>
            stages.Zip(counts, (stage, nodes) => nodes * count(stage)).Aggregate(BigInteger.Add);

        long bytes = BytesPerColumn * Within(limits.RowsOrColumns, "columns", Total(stage => stage.Columns.Length))
            + BytesPerRow * Within(limits.RowsOrColumns, "rows", Total(stage => stage.Rows.Length))
            + BytesPerEntry * Within(limits.Entries, "entries", Total(stage => stage.Entries.Length));
        bytes = bytes / (ranks ?? 1) + BytesPerNode * Within(limits.RowsOrColumns, "nodes", Total(_ => 1));
        int[] nodes = [.. counts.Select(count => (int)count)];
        long NameBytes(NameList core, string plural, Func<StageTemplate, int[]> members) => Within(
            limits.AllNameBytes, $"bytes in the names of its {plural}",
            NodeNames.MostBytes(core, [.. stages.Select(members)], nodes));
        if (ranks is null)
        {
            bytes += NameBytes(program.Core.PackedColumnNames, "columns", stage => stage.Columns)
                + NameBytes(program.Core.PackedRowNames, "rows", stage => stage.Rows);
        }

        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            string where = ranks > 1 ? $" on each of {ranks} ranks" : "";
            throw new SolverException(FaultKind.Memory,
                $"{size} alone needs {Words(bytes >> 20)} MiB{where}, but there are {Words(available >> 20)}",
                context.File);
        }
    }

    private static string Words(BigInteger count) =>
        count.ToString(count <= LargestCountInFull ? "N0" : "0.0e0", CultureInfo.InvariantCulture);
}
