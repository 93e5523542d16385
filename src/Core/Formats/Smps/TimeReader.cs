using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// Reads a time file. In its implicit form, each period names its first column and its first row, and the core is in
/// the order of time. In its explicit form, the sections ROWS and COLUMNS give the period of each.
/// </summary>
internal sealed class TimeReader(SmpsLines lines, Model core)
{
    private const int NotGiven = -1;

    private readonly ReadContext context = lines.Context;
    private readonly List<string> names = [];
    private readonly int[] ofRow = [.. Enumerable.Repeat(NotGiven, core.RowCount)];
    private readonly int[] ofColumn = [.. Enumerable.Repeat(NotGiven, core.ColumnCount)];
    private (int Column, int Row) latestStart;

    /// <summary>Reads up to ENDATA, or up to a stoch file that follows in the same text.</summary>
    public Periods Read()
    {
        string section = "PERIODS";
        while (lines.MoveNext() && lines.Heading != "ENDATA")
        {
            if (lines.Heading is "STOCH" or "NAME" or "INDEP" or "BLOCKS" or "SCENARIOS" && names.Count > 0)
            {
                lines.Repeat();
                break;
            }
            if (lines.Heading is "PERIODS" or "ROWS" or "COLUMNS")
                section = lines.Heading;
            else if (lines.Heading is "TIME" or "NAME" && names.Count == 0)
                continue;
            else if (section == "PERIODS")
                ReadPeriod();
            else
                ReadMember(isRow: section == "ROWS");
        }
        if (names.Count == 0)
            throw context.Error("the time file names no period");
        RequireGiven(ofRow, core.RowNames, "row");
        RequireGiven(ofColumn, core.ColumnNames, "column");
        RequireStaircase();
        return new Periods([.. names], ofRow, ofColumn);
    }

    private void ReadPeriod()
    {
        if (lines.Words is not ([_] or [_, _, _]))
            throw lines.Expected("a period's first column, its first row and its name");
        if (names.Contains(lines.Words[^1]))
            throw context.Error($"two periods are named {Quoted.Of(lines.Words[^1])}");
        if (names.Count == context.Limits.Stages)
            throw context.TooMany("stages", context.Limits.Stages);
        if (lines.Words is [var columnName, var rowName, _])
        {
            // The first period has all that comes before the second, and often starts at the objective row.
            if (names.Count == 0 && core.IndexOfColumn(columnName) > 0)
                context.Warn($"the first period also has the columns before {Quoted.Of(columnName)}");
            var (column, row) = names.Count == 0 ? (0, 0) : (Column(columnName), Row(rowName));
            if (column < latestStart.Column || row < latestStart.Row)
                throw context.Error("this period starts before the one above; the core must be in the order of time");
            latestStart = (column, row);
            ofColumn.AsSpan(column).Fill(names.Count);
            ofRow.AsSpan(row).Fill(names.Count);
        }
        names.Add(lines.Words[^1]);
    }

    private void ReadMember(bool isRow)
    {
        if (lines.Words is not [var name, var period])
            throw lines.Expected($"a {(isRow ? "row" : "column")} and its period");
        int stage = names.IndexOf(period);
        if (stage < 0)
            throw context.Error($"there is no period named {Quoted.Of(period)} in PERIODS");
        if (!isRow)
            ofColumn[Column(name)] = stage;
        else if (name != core.Source.ObjectiveName)
            ofRow[Row(name)] = stage;
    }

    private int Column(string name) => core.IndexOfColumn(name) is >= 0 and int column
        ? column
        : throw context.Error($"the core has no column named {Quoted.Of(name)}");

    private int Row(string name) => core.IndexOfRow(name) is >= 0 and int row
        ? row
        : throw context.Error($"the core has no constraint named {Quoted.Of(name)}");

    private void RequireGiven(int[] stages, IReadOnlyList<string> members, string kind)
    {
        if (Array.IndexOf(stages, NotGiven) is >= 0 and int index)
            throw context.ErrorAt(0, $"{kind} {Quoted.Of(members[index])} is given no period");
    }

    /// <summary>A row may use earlier decisions, but not those that have yet to be made.</summary>
    private void RequireStaircase()
    {
        for (int column = 0; column < core.ColumnCount; column++)
        {
            foreach (int row in core.Written.Matrix.Indices(column))
            {
                if (ofRow[row] < ofColumn[column])
                {
                    throw context.ErrorAt(0, $"row {Quoted.Of(core.RowNames[row])} has an entry in column " +
                        $"{Quoted.Of(core.ColumnNames[column])}, which is of a later period");
                }
            }
        }
    }
}
