using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// Reads MPS, fixed or free, in one pass: finds the sections, and hands each line to the reader of its own.
/// </summary>
internal sealed class MpsReader(LineReader lines, ReadContext context, int expectedEntries)
{
    private readonly MpsDraft draft = new(context, expectedEntries);
    private readonly MpsDialect dialect = new(context);
    private MpsSection section;
    private bool seenRows;
    private bool pastRows;
    private string name = "";
    private ObjectiveSense? sense;

    /// <summary>The error for the latest nonlinear section, in case it is not empty.</summary>
    private SolverException? refusal;
    private bool inQuadraticObjective;

    /// <summary>Whether reading has stopped before the time file of a stochastic program, after ENDATA.</summary>
    public bool IsCore { get; private set; }

    /// <summary>Whether the file has turned out to have numbered cards, or names with blanks.</summary>
    public bool HasCards { get; private set; }

    public MpsRows Rows => draft.Rows;

    /// <summary>Is called before each line up to ENDATA, to add what the text leaves out.</summary>
    public Action<MpsDraft>? BeforeLine { get; init; }

    public Model Read()
    {
        var fields = default(MpsFields);
        while (section != MpsSection.End)
        {
            BeforeLine?.Invoke(draft);
            if (!lines.MoveNext())
                throw context.Error("the file ends before ENDATA, so it may have been cut short");
            fields.Split(lines.Line);
            fields.DropSequenceNumber(section);
            if (!lines.Line.Trim(" \t"u8).IsEmpty)
                dialect.NoteLine();
            if (fields.Count == 0 || fields.Line[0] == '*')
                dialect.ReadComment(fields.Line);
            else if (section == MpsSection.Name && !seenRows && PackedReader.StartsAt(lines.Line))
                return new PackedReader(lines, context, draft).Read(name);
            else if (fields.IsIndented && fields.Count > 1 && seenRows || !ReadHeader(fields))
                ReadData(ref fields);
        }
        HasCards = fields.DependsOnEarlierLines;
        ReadAfterEnd(ref fields);
        sense ??= dialect.DefaultSense();
        return draft.Finish(name, sense.Value, dialect.RhsIsConstant(draft.Sides, sense.Value));
    }

    /// <summary>Returns false if the line is data after all: some writers indent nothing.</summary>
    private bool ReadHeader(in MpsFields fields)
    {
        if (seenRows && fields.Count == 1 && MpsKeywords.NonlinearContent(fields[0]) is { } content)
        {
            (section, refusal) = (MpsSection.Nonlinear, context.NotLinear(content));
            inQuadraticObjective = content == MpsKeywords.QuadraticObjective;
            return true;
        }
        RefuseNonlinear(fields);
        var next = MpsKeywords.Section(fields[0]);
        if (next == MpsSection.None || fields.Count > 2 && seenRows)
            return false;
        if (next is MpsSection.Rows or MpsSection.ObjectiveName && pastRows)
            throw context.Error($"{Quoted.Of(fields[0])} must come before COLUMNS, RHS, RANGES and BOUNDS");
        if (next > MpsSection.Rows && !seenRows)
            throw context.Error($"ROWS must come before {Quoted.Of(fields[0])}");
        section = next;
        seenRows |= next == MpsSection.Rows;
        pastRows |= next > MpsSection.Rows;
        if (next < MpsSection.Rows && fields.Count > 1)
            ReadSetting(fields.Line.TrimStart(" \t"u8)[fields[0].Length..]);
        return true;
    }

    private void RefuseNonlinear(in MpsFields fields)
    {
        if (MpsKeywords.NonlinearContent(fields[0]) is { } content)
            throw context.NotLinear(content);
    }

    private void ReadData(ref MpsFields fields)
    {
        if (section == MpsSection.Nonlinear)
        {
            if (inQuadraticObjective && fields.Count == 3 && Numbers.TryParse(fields[2], out double term) && term == 0)
                return;
            throw refusal!;
        }
        if (!fields.IsIndented && fields.Count == 1 && section >= MpsSection.Rows)
            throw context.Error($"{Quoted.Of(fields[0])} is not a section of an MPS file");
        if (section >= MpsSection.Rows)
            fields.JoinFixedNames(section);
        switch (section)
        {
            case MpsSection.Columns:
                draft.Entries.Read(fields);
                break;
            case MpsSection.Rows:
                draft.Rows.Read(ref fields);
                break;
            case MpsSection.Rhs or MpsSection.Ranges:
                draft.Sides.Read(fields, section);
                break;
            case MpsSection.Bounds:
                draft.Bounds.Read(ref fields);
                break;
            case MpsSection.ObjectiveSense or MpsSection.ObjectiveName:
                ReadSetting(fields.Line);
                break;
            default:
                throw context.Error(
                    $"expected a section such as NAME or ROWS, but found {Quoted.Of(fields.Line.Trim(" \t"u8))}");
        }
    }

    private void ReadSetting(ReadOnlySpan<byte> text)
    {
        text = text.Trim(" \t"u8);
        if (section == MpsSection.Name)
            name = FileText.Decode(text);
        else if (section == MpsSection.ObjectiveSense)
            sense = MpsKeywords.Sense(text) ?? throw context.Error($"expected MIN or MAX, but found {Quoted.Of(text)}");
        else if (seenRows)
            throw context.Error("OBJNAME must come before ROWS");
        else
            draft.Rows.WantedObjective ??= FileText.Decode(text);
    }

    /// <summary>Quadratic terms may follow ENDATA, and the checksum of a compressed file comes last.</summary>
    private void ReadAfterEnd(ref MpsFields fields)
    {
        long firstStrayLine = 0;
        while (lines.MoveNext())
        {
            fields.Split(lines.Line);
            if (fields.Count == 0 || fields.Line[0] == '*')
                continue;
            IsCore = firstStrayLine == 0 && MpsKeywords.OpensTimeFile(fields[0]);
            if (IsCore)
            {
                lines.Repeat();
                return;
            }
            RefuseNonlinear(fields);
            if (firstStrayLine == 0)
                firstStrayLine = context.Line;
        }
        if (firstStrayLine > 0)
            context.Warn("the text after ENDATA is left out", firstStrayLine);
    }
}
