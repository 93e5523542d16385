using System.Buffers;

namespace ParallelLp.Reporting.Text;

/// <summary>Keeps a model's text one cell of plain text in a spreadsheet.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"");

    public static bool StartsFormula(char first) => first is '=' or '+' or '-' or '@';

    /// <summary>A name as one cell, with an apostrophe before one that a spreadsheet would run as a formula.</summary>
    public static string Cell(string name)
    {
        string cell = Printable.Text(name);
        if (cell.AsSpan().TrimStart() is [var first, ..] && StartsFormula(first))
            cell = "'" + cell;
        return cell.AsSpan().ContainsAny(Separators) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }
}
