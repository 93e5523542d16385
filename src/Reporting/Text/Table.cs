namespace ParallelLp.Reporting.Text;

/// <summary>A small table of text, which the terminal and the report both show.</summary>
/// <param name="labels">How many columns, from the left, hold words. The rest hold figures and align right.</param>
/// <param name="headings">The heading of each column.</param>
internal sealed class Table(int labels, params string[] headings)
{
    public int Labels => labels;

    public string[] Headings => headings;

    /// <summary>The cells of each row, and whether it is the one that was picked.</summary>
    public List<(string[] Cells, bool Picked)> Rows { get; } = [];

    public void Add(string[] cells, bool picked = false) => Rows.Add((cells, picked));

    /// <summary>Aligned lines, with a star before the picked row.</summary>
    public IEnumerable<string> Lines()
    {
        var rows = Rows.Prepend((Cells: headings, Picked: false)).ToList();
        int[] widths = [.. headings.Select((_, column) => rows.Max(row => row.Cells[column].Length))];
        string Align(string cell, int column) =>
            column < labels ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
        return rows.Select(row => $"{(row.Picked ? '*' : ' ')} {string.Join("  ", row.Cells.Select(Align))}".TrimEnd());
    }
}
