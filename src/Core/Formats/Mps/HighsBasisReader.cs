using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// Reads the basis files of HiGHS, which give a digit for every column and then for every row. Version 1 has the digits
/// of each kind on one line, and version 2 has a line with a name for each.
/// </summary>
internal sealed class HighsBasisReader(LineReader lines, ReadContext context)
{
    private const byte Lower = (byte)'0', Basic = (byte)'1', Upper = (byte)'2', Nonbasic = (byte)'4';

    public static bool Starts(ReadOnlySpan<byte> line) => line.StartsWith("HiGHS"u8);

    /// <summary>The current line is the first.</summary>
    public Basis Read(Model model)
    {
        bool hasNames = !lines.Line.TrimEnd((byte)' ').EndsWith("1"u8);
        if (!NextLine().SequenceEqual("Valid"u8))
            throw context.Error("HiGHS had no basis when it wrote this file");
        var (columns, rows) = (BasisStatuses.OfColumns(model), BasisStatuses.OfRows(model));
        foreach (var statuses in (ReadOnlySpan<BasisStatuses>)[columns, rows])
        {
            int count = ReadCount(statuses == columns ? "# Columns "u8 : "# Rows "u8);
            if (hasNames)
                ReadNamed(statuses, count);
            else
                ReadInOrder(statuses, count);
        }
        return BasisStatuses.Finish(columns, rows);
    }

    private ReadOnlySpan<byte> NextLine() =>
        lines.MoveToText() ? lines.Line.Trim(" \t"u8) : throw context.Error("the file may have been cut short");

    private int ReadCount(ReadOnlySpan<byte> heading) =>
        NextLine() is var line && line.StartsWith(heading) && int.TryParse(line[heading.Length..], out int count)
            ? count
            : throw context.Error($"expected {Quoted.Of(heading)} and a count, but found {Quoted.Of(line)}");

    /// <summary>HiGHS makes up names where a model has none, so an unknown one goes by its place if it can.</summary>
    private void ReadNamed(BasisStatuses statuses, int count)
    {
        for (int place = 0; place < count; place++)
        {
            if (NextLine() is not [.. var padded, (byte)' ', var digit])
                throw context.Error($"expected a name and a status, but found {Quoted.Of(lines.Line)}");
            var name = padded.TrimEnd((byte)' ');
            int index = statuses.IndexOf(name);
            if (index < 0 && count != statuses.Given.Length)
                context.Warn($"the model has no {statuses.Kind} named {Quoted.Of(name)}, so it is passed over");
            else if (index >= 0 || statuses.Given[place] is null)
                Set(statuses, index >= 0 ? index : place, digit);
        }
    }

    private void ReadInOrder(BasisStatuses statuses, int count)
    {
        if (count != statuses.Given.Length)
            throw context.Error($"the basis has {count} {statuses.Kind}s, but the model has {statuses.Given.Length}");
        lines.AllowsPartialLines = true;
        for (int index = 0; index < count;)
        {
            if (lines.IsPartial)
                lines.Slide(lines.Line.Length);
            else
                NextLine();
            foreach (byte digit in lines.Line)
            {
                if (digit != ' ' && index < count)
                    Set(statuses, index++, digit);
            }
        }
    }

    private void Set(BasisStatuses statuses, int index, byte digit) => statuses.Given[index] = digit switch
    {
        Basic => BasisStatus.Basic,
        >= Lower and <= Nonbasic => statuses.AtBound(index, atUpper: digit == Upper),
        _ => throw context.Error($"{Quoted.Of([digit])} is not a status: HiGHS writes 0 to 4"),
    };
}
