using System.Runtime.CompilerServices;
using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps.Chunked;

/// <summary>
/// One thread's parser of chunks. It takes only lines that mean the same whatever came before them, provided that the
/// rows and columns which they name exist. Whether they do is found when the names are matched.
/// </summary>
internal sealed class MpsChunkParser(ReadLimits limits)
{
    private readonly NameBuffer defined = new();
    private readonly NameTable used = new();
    private readonly GrowingArray<char> types = new();
    private readonly GrowingArray<int> start = new(), index = new();
    private readonly GrowingArray<double> value = new();

    /// <summary>For each row that is used, the last column with an entry in it.</summary>
    private readonly GrowingArray<int> lastColumn = new();
    private readonly GrowingArray<Setting> settings = new();
    private readonly List<(int, bool)> markers = [];
    private List<Remark> remarks = [];
    private byte[]? set;
    private bool hasIntegers;
    private bool isAscii;
    private long line;

    public MpsChunk Parse(TextChunk chunk)
    {
        var section = (MpsSection)chunk.Place.Section;
        Clear();
        isAscii = TextChunk.RequirePlain(chunk.Text);
        ReadLines(chunk.Text, section, chunk.Place.FirstLine);
        start.Add(index.Count);
        return new MpsChunk(chunk.Place.Number, section)
        {
            Defined = NameList.Packed(defined),
            Used = NameList.Packed(used),
            Types = types.ToArray(),
            Entries = new(start.ToArray(), index.ToArray(), value.ToArray(), new double[start.Count - 1]),
            Markers = [.. markers],
            Settings = settings.ToArray(),
            Remarks = remarks,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Require(bool isRegular) => IrregularTextException.Unless(isRegular);

    private static double Number(ReadOnlySpan<byte> word) =>
        Numbers.TryParse(word, out double number) ? number : throw new IrregularTextException();

    private void Clear()
    {
        defined.Clear();
        used.Clear();
        types.Clear();
        start.Clear();
        index.Clear();
        value.Clear();
        lastColumn.Clear();
        settings.Clear();
        markers.Clear();
        (remarks, set, hasIntegers) = ([], null, false);
    }

    private void ReadLines(ReadOnlySpan<byte> text, MpsSection section, long firstLine)
    {
        var fields = default(MpsFields);
        for (line = firstLine; !text.IsEmpty; line++)
        {
            int end = text.IndexOf((byte)'\n');
            Require(end <= limits.LineBytes);
            fields.Split(text[..(end > 0 && text[end - 1] == '\r' ? end - 1 : end)]);
            text = text[(end + 1)..];
            fields.DropSequenceNumber(section);
            if (fields.Count == 0 || fields.Line[0] == '*')
            {
                if (MpsDialect.MayTell(fields.Line))
                    Leave(fields.Line);
                continue;
            }
            Require(fields.IsIndented && fields.Count > 1);
            fields.JoinFixedNames(section);
            if (section == MpsSection.Columns)
                ReadEntries(fields);
            else if (section == MpsSection.Rows)
                ReadRow(ref fields);
            else if (section == MpsSection.Bounds)
                ReadBound(ref fields);
            else
                ReadSides(fields, section);
        }
        Require(!fields.DependsOnEarlierLines);
    }

    private void ReadRow(ref MpsFields fields)
    {
        fields.DropCommentAt(2);
        char type = MpsRows.TypeOf(fields[0]);
        Require(fields.Count == 2 && type is 'N' or 'E' or 'L' or 'G');
        if (type == 'N')
        {
            Leave([.. " N  "u8, .. fields[1]]);
            return;
        }
        Define(fields[1]);
        types.Add(type);
    }

    private void ReadEntries(in MpsFields fields)
    {
        if (fields[1][0] == '\'')
        {
            ReadMarker(fields);
            return;
        }
        Require(fields.Count is 3 or 5);
        if (defined.Count == 0 || !fields[0].SequenceEqual(defined.Bytes(defined.Count - 1)))
        {
            // The columns that this solver's writers add are removed by their names.
            Require(!fields[0].StartsWith(HelperColumns.Prefix) && (isAscii || !TwinNames.IsSuspect(fields[0])));
            Define(fields[0]);
            start.Add(index.Count);
        }
        for (int field = 1; field < fields.Count; field += 2)
        {
            int row = Use(fields[field]);
            if (row == lastColumn.Count)
                lastColumn.Add(-1);
            double entry = Number(fields[field + 1]);
            Require(lastColumn[row] != start.Count && double.IsFinite(entry));
            lastColumn[row] = start.Count;
            index.Add(row);
            value.Add(entry);
        }
    }

    private void ReadMarker(in MpsFields fields)
    {
        bool opens = fields[fields.Count - 1].SequenceEqual("'INTORG'"u8);
        Require(fields.Count == 3 && fields[1].SequenceEqual("'MARKER'"u8)
            && (opens || fields[2].SequenceEqual("'INTEND'"u8)));
        markers.Add((defined.Count, opens));
        if (opens)
            NoteIntegers();
    }

    private void ReadSides(in MpsFields fields, MpsSection section)
    {
        Require(fields.Count <= 5);
        int first = fields.Count % 2;
        bool isRhs = section == MpsSection.Rhs;
        NoteSet(isRhs ? RemarkKind.RhsSet : RemarkKind.RangesSet, first == 1 ? fields[0] : []);
        for (int field = first; field < fields.Count; field += 2)
            Set(isRhs ? SettingKind.Rhs : SettingKind.Range, Use(fields[field]), Number(fields[field + 1]));
    }

    private void ReadBound(ref MpsFields fields)
    {
        var type = Keyword.Upper(fields[0], stackalloc char[2]);
        bool takesValue = MpsBounds.TakesValue(fields[0]);
        fields.DropCommentAt(4);
        Require(MpsBounds.IsLinear(type) && fields.Count >= (takesValue ? 3 : 2) && fields.Count <= 4);
        int field = fields.Count == 4 || (fields.Count == 3 && !takesValue) ? 2 : 1;
        NoteSet(RemarkKind.BoundsSet, field == 2 ? fields[1] : []);
        int column = Use(fields[field]);
        var (lower, upper) = MpsBounds.Of(type, field + 1 < fields.Count ? Number(fields[field + 1]) : 0);
        if (lower is not null)
            Set(SettingKind.Lower, column, lower.Value.Value);
        if (upper is not null)
            Set(SettingKind.Upper, column, upper.Value.Value);
        if (MpsBounds.IsInteger(type))
        {
            Set(SettingKind.Integer, column, 0);
            NoteIntegers();
        }
    }

    private void Define(ReadOnlySpan<byte> name)
    {
        Require(name.Length <= limits.NameBytes);
        defined.Add(name);
    }

    private int Use(ReadOnlySpan<byte> name)
    {
        Require(name.Length <= limits.NameBytes);
        return used.Intern(name);
    }

    private void Set(SettingKind kind, int name, double number) => settings.Add(new Setting(line, number, name, kind));

    /// <summary>Leaves a line to the serial reader of the outline.</summary>
    private void Leave(ReadOnlySpan<byte> text) =>
        remarks.Add(new Remark(line, RemarkKind.Text, [.. text, (byte)'\n']));

    private void NoteIntegers()
    {
        if (!hasIntegers)
            remarks.Add(new Remark(line, RemarkKind.Integer, []));
        hasIntegers = true;
    }

    /// <summary>A line that names no set belongs with the line before it, and a second set is irregular.</summary>
    private void NoteSet(RemarkKind kind, ReadOnlySpan<byte> name)
    {
        if (set is not null && (name.IsEmpty || name.SequenceEqual(set)))
            return;
        Require(set is null or []);
        remarks.Add(new Remark(line, kind, set = name.ToArray()));
    }
}
