using System.Globalization;
using System.Numerics;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Three small files can describe 10⁸⁰ scenarios, so their expansion is measured before it is begun.</summary>
internal static class ExpansionSize
{
    /// <summary>What the model's arrays and the tree take for each of these, without the names' text.</summary>
    private const int BytesPerNode = 24, BytesPerRow = 20, BytesPerColumn = 32, BytesPerEntry = 12;

    private const long LargestCountInFull = 1_000_000_000_000;

    public static void Check(StochasticProgram program, StageTemplate[] stages, ReadContext context)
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
            + BytesPerEntry * Within(limits.Entries, "entries", Total(stage => stage.Entries.Length))
            + BytesPerNode * Within(limits.RowsOrColumns, "nodes", Total(_ => 1));
        int[] nodes = [.. counts.Select(count => (int)count)];
        bytes += Within(limits.AllNameBytes, "bytes in the names of its columns",
            NodeNames.MostBytes(program.Core.PackedColumnNames, [.. stages.Select(stage => stage.Columns)], nodes));
        bytes += Within(limits.AllNameBytes, "bytes in the names of its rows",
            NodeNames.MostBytes(program.Core.PackedRowNames, [.. stages.Select(stage => stage.Rows)], nodes));

        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new SolverException(FaultKind.Memory,
                $"{size} alone needs {Words(bytes >> 20)} MiB, but there are {Words(available >> 20)}", context.File);
        }
    }

    private static string Words(BigInteger count) =>
        count.ToString(count <= LargestCountInFull ? "N0" : "0.0e0", CultureInfo.InvariantCulture);
}
