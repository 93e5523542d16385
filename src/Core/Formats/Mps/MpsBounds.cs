using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>The BOUNDS section. A later line overrides an earlier one.</summary>
internal sealed class MpsBounds(ReadContext context, ColumnDraft columns)
{
    private readonly List<int> pcxNonPositive = [];

    public MpsSetChoice Set { get; } = new("BOUNDS", context.Options.BoundsSet, context);

    public static bool TakesValue(ReadOnlySpan<byte> type) =>
        Keyword.Upper(type, stackalloc char[2]) is not ("FR" or "MI" or "PL" or "BV");

    public static bool IsLinear(ReadOnlySpan<char> type) =>
        type is "UP" or "LO" or "FX" or "FR" or "MI" or "PL" || IsInteger(type);

    public static bool IsInteger(ReadOnlySpan<char> type) => type is "BV" or "LI" or "UI";

    /// <summary>The bounds that a line sets.</summary>
    public static (WrittenNumber? Lower, WrittenNumber? Upper) Of(ReadOnlySpan<char> type, WrittenNumber value) =>
        type switch
        {
            "LO" or "LI" => (value, null),
            "UP" or "UI" => (null, value),
            "FX" => (value, value),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            "MI" => (double.NegativeInfinity, null),
            "PL" => (null, double.PositiveInfinity),
            _ => ((WrittenNumber?)0, (WrittenNumber?)1),
        };

    public void Read(ref MpsFields fields)
    {
        var type = Keyword.Upper(fields[0], stackalloc char[2]);
        if (type is "SC" or "SI")
            throw context.NotLinear("semicontinuous variables");
        if (!IsLinear(type))
            throw context.Error($"{Quoted.Of(fields[0])} is not a type of bound");
        bool takesValue = TakesValue(fields[0]);
        fields.DropCommentAt(4);
        if (fields.Count < (takesValue ? 3 : 2) || fields.Count > 4)
        {
            throw context.Error($"expected a set, a column{(takesValue ? " and a number" : "")} after {type}, " +
                $"but found {Quoted.Of(fields.Line.Trim(" \t"u8))}");
        }

        int field = NamesSet(fields, takesValue) ? 2 : 1;
        int column = columns.Names.IndexOf(fields[field]);
        if (column < 0 && takesValue && field == 1 && !IsValue(fields[2]))
            throw context.Error($"a number must follow column {Quoted.Of(fields[2])}");
        var value = field + 1 < fields.Count ? fields.Number(field + 1, context) : 0;
        if (!Set.Accepts(field == 2 ? fields[1] : []))
            return;
        if (column < 0)
            columns.WarnOfUnused(column = columns.Intern(fields[field]));
        Apply(type, column, value);
    }

    public void Apply(ReadOnlySpan<char> type, int column, WrittenNumber value)
    {
        var (lower, upper) = Of(type, value);
        if (lower is not null)
            columns.SetLower(column, lower.Value);
        if (upper is not null)
            columns.SetUpper(column, upper.Value);
        if (IsInteger(type))
        {
            context.Integers.Add(column);
            context.WarnOfIntegers();
        }
        if (type is "MI" && context.Options.PcxConventions)
            pcxNonPositive.Add(column);
    }

    public (double[] Lower, double[] Upper) Finish(ReadOnlySpan<int> marked)
    {
        Set.RequireFound();
        columns.Bounds.LimitMarked(marked);
        foreach (int column in pcxNonPositive)
        {
            if (!columns.Bounds.HasUpper(column))
                columns.SetUpper(column, 0);
        }
        return columns.FinishBounds(belowNegativeUpper: double.NegativeInfinity);
    }

    /// <summary>
    /// Some writers put a number after the types that need none, so three fields can be read in two ways.
    /// </summary>
    private bool NamesSet(in MpsFields fields, bool takesValue) =>
        fields.Count == 4 || fields.Count == 3 && !takesValue && !IsValue(fields[2]);

    private bool IsValue(ReadOnlySpan<byte> word) => columns.Names.IndexOf(word) < 0 && Numbers.TryParse(word, out _);
}
