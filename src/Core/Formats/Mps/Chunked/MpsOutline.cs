using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps.Chunked;

/// <summary>
/// Has the serial reader read all that concerns the whole model: the headings, the N rows, and what the chunks remark.
/// Each is given the line that it has in the file, so the warnings come out as they would from the whole text.
/// </summary>
internal sealed class MpsOutline
{
    private readonly Remark[] remarks;
    private readonly ReadContext context;
    private readonly LineReader lines;
    private int next;

    /// <summary>Where in the outline's text the next remark stands.</summary>
    private long offset;

    /// <summary>Reads the remarks, which are in the order of their lines.</summary>
    public MpsOutline(Remark[] remarks, ReadContext context)
    {
        (this.remarks, this.context) = (remarks, context);
        byte[] text = [.. remarks.Where(remark => remark.Kind == RemarkKind.Text).SelectMany(remark => remark.Text)];
        lines = new LineReader(new MemoryStream(text), text.Length, context);
        var reader = new MpsReader(lines, context, expectedEntries: 16) { BeforeLine = CatchUp };
        Model = reader.Read();
        IrregularTextException.Unless(Model is { RowCount: 0, ColumnCount: 0 } && !reader.IsCore && !reader.HasCards
            && remarks.Skip(next).All(remark => remark.Kind == RemarkKind.Text));
        FreeRows = NameList.Packed(reader.Rows.FreeRows);
        CodesOfFreeRows = [.. Enumerable.Range(0, FreeRows.Count).Select(k => reader.Rows.Find(FreeRows.Bytes(k)))];
        IrregularTextException.Unless(FreeRows.IsUtf8());
    }

    /// <summary>The model with no rows or columns.</summary>
    public Model Model { get; }

    /// <summary>The names of the N rows.</summary>
    public NameList FreeRows { get; }

    /// <summary>For each, <see cref="MpsRows.Objective"/> or <see cref="MpsRows.LeftOut"/>.</summary>
    public int[] CodesOfFreeRows { get; }

    private void CatchUp(MpsDraft draft)
    {
        for (; next < remarks.Length && lines.Offset == offset; next++)
        {
            var (line, kind, text, number) = remarks[next];
            context.Line = kind == RemarkKind.Text ? line - 1 : line;
            if (kind == RemarkKind.Text)
                offset += text.Length;
            else if (kind == RemarkKind.Integer)
                context.WarnOfIntegers();
            else if (kind is RemarkKind.ObjectiveRhs or RemarkKind.ObjectiveRange)
                draft.Sides.Set(
                    kind == RemarkKind.ObjectiveRhs ? MpsSection.Rhs : MpsSection.Ranges, MpsRows.Objective, number);
            else
                IrregularTextException.Unless(SetOf(kind, draft).Accepts(text));
        }
    }

    private static MpsSetChoice SetOf(RemarkKind kind, MpsDraft draft) => kind switch
    {
        RemarkKind.RhsSet => draft.Sides.RhsSet,
        RemarkKind.RangesSet => draft.Sides.RangesSet,
        _ => draft.Bounds.Set,
    };
}
