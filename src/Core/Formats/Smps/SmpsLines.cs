using System.Text;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The lines of a time or stoch file as words, without the comments. If the core has a name with a blank in it, lines
/// of data are cut at the fixed columns of MPS.
/// </summary>
internal sealed class SmpsLines(LineReader lines, Model core, ReadContext context)
{
    private const int MostWordsOfHeading = 3;

    private static readonly (int Start, int End)[] FixedFields =
        [(0, 3), (3, 13), (13, 23), (23, 37), (37, 48), (48, int.MaxValue)];

    private readonly bool isFixed = core.ColumnNames.Concat(core.RowNames).Any(name => name.Contains(' '));

    public ReadContext Context => context;

    public string[] Words { get; private set; } = [];

    /// <summary>The first word in capitals, if the line can be a heading. Some files indent theirs.</summary>
    public string? Heading { get; private set; }

    public bool MoveNext()
    {
        while (lines.MoveToText())
        {
            string line = FileText.Decode(lines.Line).TrimEnd('\u001A');
            Words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (Words is [] || line[0] == '*')
                continue;
            bool isIndented = char.IsWhiteSpace(line[0]);
            bool mayBeData = isIndented && Words.Length > 1
                && (Words.Length > MostWordsOfHeading || IsNumber(Words[^1]) || IsInCore(Words[0]));
            Heading = mayBeData ? null : Words[0].ToUpperInvariant();
            if (isFixed && isIndented && CutAtFixedColumns(line) is { } fields)
                Words = fields;
            return true;
        }
        return false;
    }

    /// <summary>Makes the next move give this line again.</summary>
    public void Repeat() => lines.Repeat();

    public double Number(int word) => Numbers.TryParse(Encoding.UTF8.GetBytes(Words[word]), out double number)
        ? number
        : throw context.Error(Numbers.Objection(Encoding.UTF8.GetBytes(Words[word])));

    public SolverException Expected(string expectation) =>
        context.Error($"expected {expectation}, but found {Quoted.Of(string.Join(' ', Words))}");

    private static bool IsNumber(string word) => Numbers.TryParse(Encoding.UTF8.GetBytes(word), out _);

    /// <summary>Null if a word runs over the edge of a field.</summary>
    private static string[]? CutAtFixedColumns(string line)
    {
        var fields = FixedFields.Where(field => field.Start < line.Length).ToArray();
        return line.Contains('\t') || fields[1..].Any(field => line[field.Start] != ' ')
            ? null
            : [.. fields.Select(field => line[field.Start..Math.Min(field.End, line.Length)].Trim())
                .Where(text => text != "")];
    }

    private bool IsInCore(string name) => core.IndexOfColumn(name) >= 0 || core.IndexOfRow(name) >= 0;
}
