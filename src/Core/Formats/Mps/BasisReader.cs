using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>Reads the lines of a <see cref="BasisFile"/>. The values that Clp adds to them are not needed.</summary>
internal sealed class BasisReader(Model model, ReadContext context)
{
    private const int FirstName = 4, SecondName = 14, NameWidth = 8;

    private readonly BasisStatuses columns = BasisStatuses.OfColumns(model);
    private readonly BasisStatuses rows = BasisStatuses.OfRows(model);
    private long firstUnknownLine;
    private bool anyKnown;

    public Basis Read(LineReader lines)
    {
        var fields = default(MpsFields);
        while (true)
        {
            if (!lines.MoveNext())
                throw context.Error("the file ends before ENDATA, so it may have been cut short");
            fields.Split(lines.Line);
            if (fields.Count == 0 || fields.Line[0] == '*')
                continue;
            var section = MpsKeywords.Section(fields[0]);
            if (section == MpsSection.End)
                break;
            if (section != MpsSection.Name)
                ReadLine(fields);
        }
        while (lines.MoveNext())
        {
            // The checksum of a compressed file comes last.
        }
        if (firstUnknownLine > 0 && !anyKnown)
            throw context.ErrorAt(firstUnknownLine, "none of these names is known: is this the model's basis?");
        return BasisStatuses.Finish(columns, rows);
    }

    private static ReadOnlySpan<byte> FixedName(ReadOnlySpan<byte> line, int start) =>
        line.Length > start ? line[start..Math.Min(start + NameWidth, line.Length)].Trim((byte)' ') : [];

    private void ReadLine(in MpsFields fields)
    {
        var code = Keyword.Upper(fields[0], stackalloc char[2]);
        if (code is not ("XU" or "XL" or "UL" or "LL" or "BS"))
            throw context.Error($"expected XU, XL, UL or LL, as in a basis file, but found {Quoted.Of(fields[0])}");
        bool exchanges = code[0] == 'X';
        if (fields.Count < (exchanges ? 3 : 2))
            throw context.Error($"a column{(exchanges ? " and a row" : "")} must follow {code}");

        var fixedColumn = FixedName(fields.Line, FirstName);
        var fixedRow = FixedName(fields.Line, SecondName);
        bool isFixed = (columns.HasWithBlank(fixedColumn) || rows.HasWithBlank(fixedRow))
            && !(exchanges && fixedRow.IsEmpty);

        // BS marks a column that has no row to displace: Clp writes it for one that is free, and not basic.
        if (Find(columns, isFixed ? fixedColumn : fields[1]) is >= 0 and int column)
            columns.Given[column] = exchanges ? BasisStatus.Basic : columns.AtBound(column, atUpper: code is "UL");
        if (exchanges && Find(rows, isFixed ? fixedRow : fields[2]) is >= 0 and int row)
            rows.Given[row] = rows.AtBound(row, atUpper: code is "XU");
    }

    private int Find(BasisStatuses statuses, ReadOnlySpan<byte> name)
    {
        int index = statuses.IndexOf(name);
        if (index >= 0 && statuses.Given[index] is not null)
            throw context.Error($"{statuses.Kind} {Quoted.Of(name)} is listed twice");
        if (index < 0)
            context.Warn($"the model has no {statuses.Kind} named {Quoted.Of(name)}, so it is passed over");
        if (index < 0 && firstUnknownLine == 0)
            firstUnknownLine = context.Line;
        anyKnown |= index >= 0;
        return index;
    }
}
