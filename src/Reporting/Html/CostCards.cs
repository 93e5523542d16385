using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>Where the time went, and what each rank carried.</summary>
internal static class CostCards
{
    private const int MostRows = 32;

    /// <summary>A full bar is the sum of the phases, or the longer time of a card that stands beside this.</summary>
    public static Markup Time((string Name, double Seconds)[] phases, double longest = 0)
    {
        double total = phases.Sum(phase => phase.Seconds);
        var bars = phases.Select(phase => new Bar(phase.Name, phase.Seconds, Units.Seconds(phase.Seconds)));
        string caption = $"{Units.Seconds(total)} of wall time in all.";
        return Blocks.Card("Time by phase", caption, Blocks.Bars(bars, Math.Max(total, longest)));
    }

    public static Markup Load(IReadOnlyList<RankLoad> ranks)
    {
        if (ranks.Count == 0)
            return Markup.Empty;
        int perRow = (ranks.Count + MostRows - 1) / MostRows;
        var most = Heaviest(ranks);
        var rows = Markup.Each(ranks.Chunk(perRow), (chunk, row) => Row(row * perRow, chunk, most));
        Markup table = $"""
            <div class="scroll"><table class="load"><thead><tr><th class="label">Rank</th><th>Flops</th>
            <th>Part of L</th><th>Peak memory</th><th>Sent</th></tr></thead><tbody>{rows}</tbody></table></div>
            """;
        string balance = ranks.Count > 1 && most.Flops > 0
            ? $" They balance at {Units.Percent(ranks.Average(rank => rank.Flops), most.Flops)}."
            : "";
        string grouping = perRow > 1 ? " A line shows the largest of its ranks." : "";
        string caption = $"Flops are for one factorisation, stored zeros included.{balance}{grouping}";
        return Blocks.Card("Load by rank", caption, table);
    }

    private static Markup Row(int first, RankLoad[] ranks, RankLoad most)
    {
        var load = Heaviest(ranks);
        string name = ranks.Length > 1 ? $"{first}–{first + ranks.Length - 1}" : $"{first}";
        return $"""
            <tr style="--c:{(ranks.Length > 1 ? Palette.Blue : Palette.OfRank(first))}"><td class="label">{name}</td>
            {Cell(load.Flops, most.Flops, Units.Flops)}{Cell(load.FactorBytes, most.FactorBytes, Units.Bytes)}
            {Cell(load.PeakBytes, most.PeakBytes, Units.Bytes)}{Cell(load.SentBytes, most.SentBytes, Units.Bytes)}</tr>
            """;
    }

    private static Markup Cell(double amount, double most, Func<double, string> unit) =>
        $"<td>{unit(amount)}{Blocks.Track(amount, most)}</td>";

    private static RankLoad Heaviest(IReadOnlyList<RankLoad> ranks) => new(
        ranks.Max(rank => rank.FactorBytes),
        ranks.Max(rank => rank.Flops),
        ranks.Max(rank => rank.PeakBytes),
        ranks.Max(rank => rank.SentBytes));
}
