using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>The columns of a model that is being read from an MPS or LP file.</summary>
internal sealed class ColumnDraft(ReadContext context, int expected)
{
    private readonly TwinNames twins = new(context);
    private int unused;

    public NameTable Names { get; } = new(expected);

    public GrowingArray<double> Cost { get; } = new(expected);

    public ColumnBounds Bounds { get; } = new(context.Lost, expected);

    public int Count => Names.Count;

    /// <summary>The index of a column. A new one has no cost, and lies in [0, ∞).</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        int column = context.Intern(Names, name, "columns");
        if (column == Cost.Count)
        {
            Cost.Add(0);
            twins.NoteNewName(column, name);
        }
        return column;
    }

    public void CheckForTwins() => twins.Check(Names);

    /// <summary>Warns of a new column that has only been given a bound or a type, and may be a typing error.</summary>
    public void WarnOfUnused(int column)
    {
        // The search reads every name, so it is made only for the warnings that are shown.
        int meant = unused++ < ReadContext.WarningsOfAKind ? Misspelling.Find(Names, Names.Bytes(column), column) : -1;
        WarnOfUnused(context, Names.Bytes(column), meant < 0 ? [] : Names.Bytes(meant), context.Line);
    }

    public static void WarnOfUnused(
        ReadContext context, ReadOnlySpan<byte> name, ReadOnlySpan<byte> meant, long line) =>
        context.Warn($"column {Quoted.Of(name)} is in neither the objective nor a constraint" +
            (meant.IsEmpty ? "" : $"; did you mean {Quoted.Of(meant)}?"), line);

    /// <summary>Returns false if the column already had a cost.</summary>
    public bool AddCost(int column, WrittenNumber cost)
    {
        bool first = Cost[column] == 0;
        var sum = Cost[column] + cost;
        Cost[column] = sum.Value;
        context.Lost.AddTerm(LostDigits.None, column, sum);
        return first;
    }

    public void SetLower(int column, WrittenNumber written) =>
        RequirePossible(Bounds.TrySetLower(column, written), column);

    public void SetUpper(int column, WrittenNumber written) =>
        RequirePossible(Bounds.TrySetUpper(column, written, context.Line), column);

    public string Quote(int column) => Quoted.Of(Names.Bytes(column));

    /// <param name="belowNegativeUpper">
    /// The lower bound of a column that has only a negative upper bound: −∞ in MPS, and 0 in LP format.
    /// </param>
    public (double[] Lower, double[] Upper) FinishBounds(double belowNegativeUpper)
    {
        foreach (var (column, line) in Bounds.SettleNegativeUppers(belowNegativeUpper))
            WarnOfNegativeUpper(context, Names.Bytes(column), belowNegativeUpper, line);
        return Bounds.ToArrays(Count);
    }

    public static void WarnOfNegativeUpper(ReadContext context, ReadOnlySpan<byte> name, double below, long line)
    {
        string outcome = below < 0
            ? "so its lower bound is minus infinity instead of 0"
            : "so its lower bound stays 0 and no value meets both; if it has none, write -inf <= before its name";
        context.Warn($"column {Quoted.Of(name)} has a negative upper bound and no lower bound, {outcome}", line);
    }

    private void RequirePossible(bool isPossible, int column)
    {
        if (!isPossible)
            throw context.Error($"column {Quote(column)} has an infinite bound that no value can meet");
    }
}
