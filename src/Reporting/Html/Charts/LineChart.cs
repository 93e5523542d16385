namespace ParallelLp.Reporting.Html.Charts;

/// <summary>A value for each iteration.</summary>
internal sealed record Series(string Name, string Colour, double[] Values, bool Dashed = false);

/// <summary>
/// Draws series against the iteration as SVG. Only the lines stretch with the card: the labels are placed by
/// percentages, so they keep their size on a narrow screen.
/// </summary>
internal static class LineChart
{
    private const int MostPoints = 400;

    /// <summary>
    /// Series over the given iterations. Where one repeats a new run began, so the lines break at a marker.
    /// </summary>
    public static Markup Draw(string title, int[] iterations, Axis values, params Series[] series)
    {
        var across = Axis.Counting(iterations[^1]);
        var lines = Markup.Each(series, line => Line(line, iterations, across, values));
        var restarts = Enumerable.Range(1, iterations.Length - 1).Where(k => IsRestart(iterations, k)).Take(MostPoints);
        var markers = Markup.Each(restarts, k => Marker(100 * across.Share(iterations[k])));
        return $"""
            <div class="plot"><svg role="img" aria-label="{title}">
            {Markup.Each(values.Ticks, Level)}{Markup.Each(across.Ticks, Mark)}{markers}
            <svg viewBox="0 0 100 100" preserveAspectRatio="none">{lines}</svg></svg></div>
            {Blocks.Legend(series.Select(line => (line.Name, line.Colour)))}
            """;
    }

    public static bool IsRestart(int[] iterations, int k) => k == 0 || iterations[k] <= iterations[k - 1];

    private static Markup Marker(double x) => $"<line class=\"restart\" x1=\"{x}%\" x2=\"{x}%\" y2=\"100%\"/>";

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
        double Height(int k) => 100 * (1 - Math.Clamp(values.Share(line.Values[k]), 0, 1));
        string Pen(int k) => IsRestart(iterations, k) || !double.IsFinite(line.Values[k - 1]) ? "M" : "L";
        var steps = Markup.Each(
            drawn, (k, place) => $"{(place == 0 ? "M" : Pen(k))}{100 * across.Share(iterations[k])},{Height(k)}");
        return $"<path class=\"{(line.Dashed ? "dashed" : "")}\" stroke=\"{line.Colour}\" d=\"{steps}\"/>";
    }
}
