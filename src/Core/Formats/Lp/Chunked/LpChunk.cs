using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Lp.Chunked;

/// <summary>
/// An entry of the matrix. Its column and its row count within its chunk until the names are matched.
/// </summary>
internal record struct LpEntry(double Value, int Index, int Row) : IAddressed;

/// <summary>
/// What one chunk of an LP file says. The serial reader's own grammar reads it, as if it were a whole file that ends
/// there. Any warning makes it irregular, but for those about all the file, which are left to rank 0.
/// </summary>
internal sealed class LpChunk
{
    /// <summary>About the least text that a term takes.</summary>
    private const int BytesPerTerm = 12;

    public LpChunk(TextChunk chunk, ReadLimits limits)
    {
        (Number, Section) = (chunk.Place.Number, (LpSection)chunk.Place.Section);
        bool isAscii = TextChunk.RequirePlain(chunk.Text);
        var options = new ReadOptions { Limits = limits, Warn = _ => throw new IrregularTextException() };
        var context = new ReadContext("", options) { Line = chunk.Place.FirstLine - 1 };
        long lineOfEnd = chunk.Place.FirstLine + chunk.Text.Count((byte)'\n');
        End.CopyTo(chunk.Buffer.AsSpan(chunk.Place.Bytes));
        var text = new MemoryStream(chunk.Buffer, 0, chunk.Place.Bytes + End.Length);
        var scanner = new LpScanner(new LineReader(text, text.Length, context) { AllowsPartialLines = true }, context);
        var columns = new ColumnDraft(context, expected: 16);
        var rows = new LpRows(context, Section == LpSection.Constraints ? chunk.Place.Bytes / BytesPerTerm : 16);
        var statements = new LpStatements(scanner, context, columns, rows) { SeesAllColumns = false };

        var settings = new GrowingArray<Setting>();
        if (Section == LpSection.Minimize)
            ReadObjective(scanner, statements, columns, settings);
        while (Section != LpSection.Minimize && statements.Heading() == LpSection.None)
            ReadStatement(statements, context, columns, settings);
        IrregularTextException.Unless(statements.Heading() == LpSection.End && context.Line == lineOfEnd
            && context.Lost.IsEmpty && rows.HaveOwnLabels);

        (Columns, Rows) = (NameList.Packed(columns.Names), NameList.Packed(rows.Names()));
        (Lower, Upper, Settings) = (rows.Lower.ToArray(), rows.Upper.ToArray(), settings.ToArray());
        Entries = EntriesOf(rows, Columns.Count);
        for (int column = 0; column < Columns.Count; column++)
        {
            var name = Columns.Bytes(column);
            IrregularTextException.Unless(!name.StartsWith(HelperColumns.Prefix));
            IrregularTextException.Unless(isAscii || !TwinNames.IsSuspect(name));
        }
    }

    public int Number { get; }

    /// <summary>For the objective, it is <see cref="LpSection.Minimize"/> whatever the sense.</summary>
    public LpSection Section { get; }

    /// <summary>The columns that it names, each once. Later, only those that no earlier chunk names.</summary>
    public NameList Columns { get; set; }

    public NameList Rows { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>By rows.</summary>
    public LpEntry[] Entries { get; set; }

    public Setting[] Settings { get; }

    public List<Remark> Remarks { get; } = [];

    private static ReadOnlySpan<byte> End => "End\n"u8;

    private static LpEntry[] EntriesOf(LpRows rows, int columns)
    {
        var byRows = rows.Transposed(columns);
        var entries = GC.AllocateUninitializedArray<LpEntry>(byRows.Nonzeros);
        for (int row = 0; row < byRows.Columns; row++)
        {
            for (int entry = byRows.Start[row]; entry < byRows.Start[row + 1]; entry++)
                entries[entry] = new LpEntry(byRows.Value[entry], byRows.Index[entry], row);
        }
        return entries;
    }

    private void ReadObjective(
        LpScanner scanner, LpStatements statements, ColumnDraft columns, GrowingArray<Setting> settings)
    {
        if (scanner.PeekLabel() is [_, ..] label)
        {
            IrregularTextException.Unless(Number == 0);
            Remarks.Add(new Remark(0, RemarkKind.ObjectiveLabel, label.ToArray()));
        }
        var constant = statements.ReadObjective();
        IrregularTextException.Unless(constant.Lost.Sign == 0);
        if (constant.Value != 0)
            Remarks.Add(new Remark(0, RemarkKind.ObjectiveConstant, [], constant.Value));
        for (int column = 0; column < columns.Count; column++)
            settings.Add(new Setting(0, columns.Cost[column], column, SettingKind.Cost));
    }

    private void ReadStatement(
        LpStatements statements, ReadContext context, ColumnDraft columns, GrowingArray<Setting> settings)
    {
        if (Section == LpSection.Constraints)
        {
            statements.ReadConstraint();
        }
        else if (Section == LpSection.Bounds)
        {
            var (column, line, lower, upper, isFree) = statements.TakeBound();
            var kindOfLower = isFree ? SettingKind.Free : SettingKind.Lower;
            if (lower is not null)
                settings.Add(new Setting(line, lower.Value.Value, column, kindOfLower));
            if (upper is not null)
                settings.Add(new Setting(line, upper.Value.Value, column, SettingKind.Upper));
        }
        else
        {
            int column = statements.TakeBoundedColumn();
            var kind = Section == LpSection.Binaries ? SettingKind.Binary : SettingKind.Integer;
            if (settings.Count == 0)
                Remarks.Add(new Remark(context.Line, RemarkKind.Integer, columns.Names.Bytes(column).ToArray()));
            settings.Add(new Setting(context.Line, 0, column, kind));
        }
    }
}
