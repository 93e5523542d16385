namespace ParallelLp.Reporting.Html.Charts;

/// <summary>A range of a chart with round ticks. A logarithmic axis holds the exponents of ten.</summary>
internal sealed record Axis(double Low, double High, double Step, bool IsLogarithmic = false)
{
    private const int Intervals = 5;
    private const double Smallest = 1e-16;
    private const double Largest = 1e100;

    /// <summary>
    /// The narrowest range, relative to the size of its values, whose ticks still get different labels.
    /// </summary>
    private const double Narrowest = 1e-3;

    public IEnumerable<(double Share, string Label)> Ticks =>
        Enumerable.Range(0, (int)((High - Low) / Step + 1e-6) + 1)
            .Select(tick => (tick * Step / (High - Low), Label((Math.Round(Low / Step) + tick) * Step)));

    public static Axis Linear(IEnumerable<double> values)
    {
        var (low, high) = Extent(values.Select(value => Math.Clamp(value, -Largest, Largest)));
        double step = RoundUp(Math.Max(high - low, Narrowest * Math.Max(Math.Abs(low), Narrowest)) / Intervals);
        return Rounded(low, high, step);
    }

    public static Axis Logarithmic(IEnumerable<double> values)
    {
        var (low, high) = Extent(values.Select(Exponent));
        return Rounded(low, high, Math.Max(1, Math.Ceiling((high - low) / Intervals))) with { IsLogarithmic = true };
    }

    /// <summary>The whole numbers from 0 to <paramref name="last"/>.</summary>
    public static Axis Counting(int last) => new(0, Math.Max(1, last), RoundUp(Math.Max(1, (double)last / Intervals)));

    /// <summary>The place of a value, from 0 at the low end to 1 at the high end.</summary>
    public double Share(double value) => ((IsLogarithmic ? Exponent(value) : value) - Low) / (High - Low);

    private static Axis Rounded(double low, double high, double step)
    {
        double start = Math.Floor(low / step) * step;
        return new Axis(start, Math.Max(Math.Ceiling(high / step) * step, start + step), step);
    }

    private static (double Low, double High) Extent(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return (finite.Min(), finite.Max());
    }

    private static double Exponent(double value) => Math.Log10(Math.Clamp(value, Smallest, Largest));

    /// <summary>The next of 1, 2, 5, 10, 20 and so on.</summary>
    private static double RoundUp(double step)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(step)));
        return decade * (step / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private string Label(double tick) => (tick + 0.0) switch
    {
        0 => IsLogarithmic ? "1" : "0",
        _ when IsLogarithmic => $"1e{tick:0}",
        _ when Math.Abs(tick) is >= 1e-2 and < 1e5 => $"{tick:g5}",
        _ => $"{tick:0.####e0}",
    };
}
