using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>The COLUMNS section. The lines of a column need not be together.</summary>
internal sealed class MpsColumns(ReadContext context, MpsRows rows, ColumnDraft columns, int expectedEntries)
{
    private readonly MatrixBuilder matrix = new(expectedEntries) { Summed = context.Lost.AddSum };

    /// <summary>The first line of each run of the matrix that returns to an earlier column.</summary>
    private readonly Dictionary<int, long> returns = [];
    private int runs;
    private int current = -1;
    private bool insideIntegerMarkers;

    /// <summary>The columns between integer markers.</summary>
    public GrowingArray<int> Marked { get; } = new();

    public void Read(in MpsFields fields)
    {
        int first = current >= 0 && fields.Count % 2 == 0 && fields.OmitsFirstName ? 0 : 1;
        if (fields.Count < 2)
            throw context.Error($"expected a column, a row and a number, but found only {Quoted.Of(fields[0])}");
        if (fields[first][0] == '\'' && ReadMarker(fields, first))
            return;
        if (first == 1)
            Continue(fields[0]);

        for (int field = first; field < fields.Count; field += 2)
        {
            if (!rows.ReadPair(fields, field, out int row, out var entry))
                break;
            Add(row, entry);
        }
    }

    public SparseMatrix Finish() =>
        matrix.Build(rows.Names.Count, columns.Count, (row, column, run) => WarnOfRepeat(row, column, returns[run]));

    /// <summary>Stays in the current column if it has this name, and else opens the one that has.</summary>
    public void Continue(ReadOnlySpan<byte> name)
    {
        if (!columns.Names.HasAt(current, name))
            Open(name);
    }

    /// <summary>Starts a run of entries in a column, and returns its index.</summary>
    public int Open(ReadOnlySpan<byte> name)
    {
        int next = columns.Count;
        current = columns.Intern(name);
        matrix.Open(current);
        if (current != next)
            returns[runs] = context.Line;
        runs++;
        if (insideIntegerMarkers)
        {
            Marked.Add(current);
            context.Integers.Add(current);
        }
        return current;
    }

    public void Add(int row, WrittenNumber entry)
    {
        if (row == MpsRows.LeftOut)
            return;
        if (!double.IsFinite(entry.Value))
            throw Infinite(row);
        if (matrix.Count >= context.Limits.Entries)
            throw context.TooMany("entries", context.Limits.Entries);
        if (row != MpsRows.Objective)
            context.Lost.AddTerm(row, current, entry);
        if (row == MpsRows.Objective ? !columns.AddCost(current, entry) : !matrix.Add(row, entry.Value))
            WarnOfRepeat(row, current, context.Line);
    }

    private bool ReadMarker(in MpsFields fields, int field)
    {
        if (!System.Text.Ascii.EqualsIgnoreCase(fields[field], "'MARKER'"u8))
            return false;
        var kind = fields[fields.Count - 1];
        insideIntegerMarkers = Keyword.Upper(kind, stackalloc char[8]) switch
        {
            "'INTORG'" => true,
            "'INTEND'" => false,
            "'SOSORG'" or "'SOSEND'" => throw context.NotLinear("special ordered sets (SOS)"),
            _ => throw context.Error($"expected 'INTORG' or 'INTEND' after 'MARKER', but found {Quoted.Of(kind)}"),
        };
        if (insideIntegerMarkers)
            context.WarnOfIntegers();
        return true;
    }

    private SolverException Infinite(int row) =>
        context.Error($"the entry of column {columns.Quote(current)} in row {rows.Quote(row)} is infinite");

    private void WarnOfRepeat(int row, int column, long line) => context.Warn(
        $"column {columns.Quote(column)} has more than one entry in row {rows.Quote(row)}; they are summed", line);
}
