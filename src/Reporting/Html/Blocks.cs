using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>The pieces that the sections of the report are laid out with.</summary>
internal static class Blocks
{
    /// <summary>A heading over cards, which stand side by side where there is room.</summary>
    public static Markup Section(string title, params Markup[] cards) =>
        $"<section><h2>{title}</h2><div class=\"cards\">{Markup.Each(cards, card => card)}</div></section>\n";

    public static Markup Card(string title, string caption, Markup body) =>
        $"<div class=\"card\"><h3>{title}</h3><p class=\"caption\">{caption}</p>{body}</div>\n";

    public static Markup Paragraph(string text) => text.Length > 0 ? (Markup)$"<p>{text}</p>" : Markup.Empty;

    public static Markup Facts(params (string Term, string Value)[] facts)
    {
        var items = Markup.Each(facts, fact => $"<div><dt>{fact.Term}</dt><dd>{fact.Value}</dd></div>");
        return $"<dl class=\"facts\">{items}</dl>";
    }

    public static Markup Legend(IEnumerable<(string Name, string Colour)> keys)
    {
        var items = Markup.Each(keys, key => $"<span><i style=\"--c:{key.Colour}\"></i>{key.Name}</span>");
        return $"<p class=\"legend\">{items}</p>";
    }

    /// <summary>Labelled bars, each as long as its share of <paramref name="whole"/>.</summary>
    public static Markup Bars(IEnumerable<Bar> bars, double whole)
    {
        Markup Row(Bar bar) =>
            $"""
            <div style="--c:{bar.Colour}"><span class="label">{bar.Label}</span>{Track(bar.Amount, whole)}
            <span class="figure">{bar.Figure}</span></div>
            """;
        return $"<div class=\"bars\">{Markup.Each(bars, Row)}</div>";
    }

    /// <summary>One bar, in the colour of whatever holds it.</summary>
    public static Markup Track(double amount, double whole) =>
        $"<span class=\"track\"><i style=\"width:{(whole > 0 ? 100 * amount / whole : 0)}%\"></i></span>";

    public static Markup Of(Table table)
    {
        string Kind(int column) => column < table.Labels ? "label" : "figure";
        var head = Markup.Each(table.Headings, (heading, column) => $"<th class=\"{Kind(column)}\">{heading}</th>");
        Markup Cell(string text, int column) => $"<td class=\"{Kind(column)}\">{text}</td>";
        var body = Markup.Each(
            table.Rows, row => $"<tr class=\"{(row.Picked ? "picked" : "")}\">{Markup.Each(row.Cells, Cell)}</tr>");
        return $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>";
    }
}

internal sealed record Bar(string Label, double Amount, string Figure, string Colour = Palette.Blue);
