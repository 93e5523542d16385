using ParallelLp.Reporting.Html;

namespace ParallelLp.Ui.Views;

/// <summary>The range of magnitudes of each kind of number in a model, on one logarithmic scale.</summary>
internal static class RangesCard
{
    /// <summary>The scale spans at least so many powers of ten, so that a narrow range also looks narrow.</summary>
    private const double FewestDecades = 6;

    public static Markup Render(Model model)
    {
        (string Name, Magnitudes Range)[] kinds =
        [
            ("Matrix", Magnitudes.Of(model.Coefficients)),
            ("Costs", Magnitudes.Of(model.Cost)),
            ("Row bounds", Magnitudes.Of(model.RowLower).With(Magnitudes.Of(model.RowUpper))),
            ("Column bounds", Magnitudes.Of(model.ColumnLower).With(Magnitudes.Of(model.ColumnUpper))),
        ];
        var all = kinds.Select(kind => kind.Range).Aggregate((one, other) => one.With(other));
        var rows = Markup.Each(kinds, kind => $"<tr><td class=\"label\">{kind.Name}</td>{Cells(kind.Range, all)}</tr>");
        Markup table = $"""
            <table class="ranges"><thead><tr><th class="label">Numbers</th><th class="figure">Smallest</th>
            <th>Log scale</th><th class="label">Largest</th></tr></thead><tbody>{rows}</tbody></table>
            """;
        return Blocks.Card("Ranges of the coefficients", "Magnitudes as written, without zeros and infinities.", table);
    }

    private static Markup Cells(Magnitudes range, Magnitudes all)
    {
        if (range.Largest == 0)
            return $"<td class=\"figure\">none</td><td></td><td></td>";
        double low = Math.Log10(all.Smallest), decades = Math.Max(FewestDecades, Math.Log10(all.Largest) - low);
        double Share(double magnitude) => (Math.Log10(magnitude) - low) / decades;
        return $"""
            <td class="figure">{Figure(range.Smallest)}</td><td><span class="track">
            <i style="--from:{Share(range.Smallest)};--to:{Share(range.Largest)}"></i></span></td>
            <td class="label">{Figure(range.Largest)}</td>
            """;
    }

    private static string Figure(double magnitude) =>
        magnitude is >= 1e-3 and < 1e5 ? $"{magnitude:g5}" : $"{magnitude:0.##e0}";

    /// <summary>The range of the finite nonzeros. Where there are none, it is from infinity to 0.</summary>
    private readonly record struct Magnitudes(double Smallest, double Largest)
    {
        public static Magnitudes Of(ReadOnlySpan<double> numbers)
        {
            var range = new Magnitudes(double.PositiveInfinity, 0);
            foreach (double number in numbers)
            {
                if (number != 0 && double.IsFinite(number))
                    range = range.With(new Magnitudes(Math.Abs(number), Math.Abs(number)));
            }
            return range;
        }

        public Magnitudes With(Magnitudes other) =>
            new(Math.Min(Smallest, other.Smallest), Math.Max(Largest, other.Largest));
    }
}
