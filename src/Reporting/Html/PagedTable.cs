using System.IO.Compression;
using System.Runtime.InteropServices;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>
/// A table of any length, with a line for each name. Only its first page is HTML, which serves a reader with no script.
/// The whole table follows in packed form, for report.js to search, sort and page through.
/// </summary>
/// <param name="Heading">What a line is about, such as "Column".</param>
/// <param name="Names">The name of each line.</param>
/// <param name="Vectors">The numbers. NaN leaves a cell empty.</param>
/// <param name="Mark">What sets the marked lines apart, such as "nonzero".</param>
/// <param name="IsMarked">Whether each line is marked.</param>
internal sealed record PagedTable(
    string Heading, IReadOnlyList<string> Names, HeadedVector[] Vectors, string Mark, bool[] IsMarked)
{
    /// <summary>report.js takes its page size from the length of this first page.</summary>
    private const int PageLines = 15;

    /// <summary>The bit that marks a line, above the two of its status.</summary>
    private const int Marked = 4;

    /// <summary>Up to four words for a last column.</summary>
    public string[] StatusWords { get; init; } = [];

    /// <summary>The place of each line's word among those, or nothing to leave that column out.</summary>
    public int[] Statuses { get; init; } = [];

    public Markup Render()
    {
        var headings = Markup.Each(Vectors, vector => $"<th class=\"figure\">{vector.Heading}</th>");
        int shown = Math.Min(Names.Count, PageLines);
        return $"""
            <div class="answer" data-count="{Names.Count}" data-words="{string.Join(' ', StatusWords)}"
            data-table="{Markup.Trusted(Pack())}"><div class="tools" hidden>
            <input type="search" placeholder="Find a name" aria-label="Find a {Heading.ToLowerInvariant()}">
            <label><input type="checkbox"> only {Mark}</label></div>
            <div class="scroll"><table><thead><tr><th class="label">{Heading}</th>{headings}
            {Markup.Trusted(Statuses.Length > 0 ? "<th>Status</th>" : "")}</tr></thead>
            <tbody>{Markup.Each(Enumerable.Range(0, shown), Line)}</tbody></table></div>
            <div class="pages"><span aria-live="polite">1–{shown} of {Units.Count(Names.Count)}</span>
            <button hidden>Previous</button><button hidden>Next</button></div></div>
            """;
    }

    private static string Number(double number) =>
        double.IsFinite(number) ? $"{number + 0.0:g8}" : number > 0 ? "∞" : number < 0 ? "-∞" : "";

    private byte Flags(int k) => (byte)((Statuses.Length > 0 ? Statuses[k] : 0) | (IsMarked[k] ? Marked : 0));

    private Markup Line(int k) =>
        $"""
        <tr class="{(IsMarked[k] ? "marked" : "")}"><td class="label">{Names[k]}</td>{Markup.Each(
            Vectors, vector => $"<td class=\"figure\">{Number(vector.Numbers.Span[k])}</td>")}{Markup.Each(
            Statuses.Skip(k).Take(1), status => $"<td>{StatusWords[status]}</td>")}</tr>
        """;

    /// <summary>
    /// Base 64 of the gzip of: each vector as doubles, a byte of flags for each line, and the names in UTF-8, one to a
    /// line.
    /// </summary>
    private string Pack()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            foreach (var vector in Vectors)
                gzip.Write(MemoryMarshal.AsBytes(vector.Numbers.Span));
            gzip.Write([.. Enumerable.Range(0, Names.Count).Select(Flags)]);
            using var text = new StreamWriter(gzip, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
            foreach (string name in Names)
                text.WriteLine(Printable.Text(name));
        }
        return Convert.ToBase64String(packed.GetBuffer().AsSpan(0, (int)packed.Length));
    }
}
