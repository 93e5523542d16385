namespace ParallelLp.Cli.Report.Charts;

/// <summary>A value for each iteration.</summary>
internal sealed record Series(string Name, string Colour, double[] Values, bool Dashed = false);

/// <summary>
/// Draws series against the iteration as SVG. Only the lines stretch with the card: the labels are placed by
/// percentages, so they keep their size on a narrow screen.
/// </summary>
internal static class LineChart
{
    private const int MostPoints = 400;

    /// <summary>How far outside the plot a point may lie, in plot heights, which keeps its number short.</summary>
    private const double Overshoot = 100;

    /// <summary>Series over the given iterations, which ascend. What lies outside the axis is cut off.</summary>
    public static Markup Draw(string title, int[] iterations, Axis values, params Series[] series)
    {
        var across = Axis.Counting(iterations[^1]);
        var lines = Markup.Each(series, line => Line(line, iterations, across, values));
        return $"""
            <div class="plot"><svg role="img" aria-label="{title}">
            {Markup.Each(values.Ticks, Level)}{Markup.Each(across.Ticks, Mark)}
            <svg viewBox="0 0 100 100" preserveAspectRatio="none">{lines}</svg></svg></div>
            {Blocks.Legend(series.Select(line => (line.Name, line.Colour)))}
            """;
    }

    private static Markup Level((double Share, string Label) tick)
    {
        double y = 100 * (1 - tick.Share);
        return $"<line x2=\"100%\" y1=\"{y}%\" y2=\"{y}%\"/><text class=\"y\" x=\"-6\" y=\"{y}%\">{tick.Label}</text>";
    }

    private static Markup Mark((double Share, string Label) tick) =>
        $"<text class=\"x\" x=\"{100 * tick.Share}%\" y=\"100%\" dy=\"16\">{tick.Label}</text>";

    private static Markup Line(Series line, int[] iterations, Axis across, Axis values)
    {
        int stride = iterations.Length / MostPoints + 1;
        var drawn = Enumerable.Range(0, iterations.Length)
            .Where(k => (k % stride == 0 || k == iterations.Length - 1) && double.IsFinite(line.Values[k]));
        double Height(int k) => 100 * (1 - Math.Clamp(values.Share(line.Values[k]), -Overshoot, Overshoot));
        var points = Markup.Each(drawn, k => $"{100 * across.Share(iterations[k])},{Height(k)} ");
        return $"<polyline class=\"{(line.Dashed ? "dashed" : "")}\" stroke=\"{line.Colour}\" points=\"{points}\"/>";
    }
}
