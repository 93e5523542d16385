using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>
/// HTML from an interpolated string. Only the literal parts are markup: every string put into it is escaped, so a
/// model's text cannot become markup by oversight. A very long string also loses its middle, which bounds the size of
/// the page. Its end is kept, since that tells names apart, and holds a row's relation and side.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private const int KeptAtEachEnd = 300;

    private readonly StringBuilder html = new(literalLength + 8 * formattedCount);

    public static Markup Empty => $"";

    /// <summary>For text that the program made itself, such as its style sheet or the digits of a picture.</summary>
    public static Markup Trusted(string html)
    {
        var markup = new Markup(html.Length, 0);
        markup.AppendLiteral(html);
        return markup;
    }

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> render) =>
        Each(items, (item, _) => render(item));

    public static Markup Each<T>(IEnumerable<T> items, Func<T, int, Markup> render) =>
        Trusted(string.Concat(items.Select((item, index) => render(item, index).ToString())));

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted(Markup markup) => html.Append(markup.html);

    public void AppendFormatted(string text) => html.Append(WebUtility.HtmlEncode(Printable.Text(
        text.Length > 2 * KeptAtEachEnd ? $"{text[..KeptAtEachEnd]} … {text[^KeptAtEachEnd..]}" : text)));

    public void AppendFormatted(double number) => html.Append(number.ToString("0.##", CultureInfo.InvariantCulture));

    public override string ToString() => html.ToString();
}
