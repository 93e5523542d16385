using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>
/// The columns of a model that is being read, under the rules for bounds that MPS and LP files share.
/// </summary>
internal sealed class ColumnDraft(ReadContext context, int expected)
{
    private readonly List<(int Column, long Line)> negativeUppers = [];
    private readonly GrowingArray<bool> hasLower = new(expected);
    private readonly GrowingArray<bool> hasUpper = new(expected);
    private readonly GrowingArray<double> lower = new(expected);
    private readonly GrowingArray<double> upper = new(expected);
    private readonly TwinNames twins = new(context);
    private int unused;

    public NameTable Names { get; } = new(expected);

    public GrowingArray<double> Cost { get; } = new(expected);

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
        int meant = unused++ < ReadContext.WarningsOfAKind ? Misspelling.Find(Names, column) : -1;
        context.Warn($"column {Quote(column)} is in neither the objective nor a constraint" +
            (meant < 0 ? "" : $"; did you mean {Quote(meant)}?"));
    }

    /// <summary>Returns false if the column already had a cost.</summary>
    public bool AddCost(int column, WrittenNumber cost)
    {
        bool first = Cost[column] == 0;
        var sum = Cost[column] + cost;
        Cost[column] = sum.Value;
        context.Lost.AddTerm(LostDigits.None, column, sum);
        return first;
    }

    public bool HasLower(int column) => column < hasLower.Count && hasLower[column];

    public bool HasUpper(int column) => column < hasUpper.Count && hasUpper[column];

    public double Lower(int column) => HasLower(column) ? lower[column] : 0;

    public double Upper(int column) => HasUpper(column) ? upper[column] : double.PositiveInfinity;

    public void SetLower(int column, WrittenNumber written)
    {
        Set(column, lower, hasLower, Bound.Of(written.Value), impossible: double.PositiveInfinity);
        context.Lost.SetColumnBound(column, isUpper: false, written);
    }

    public void SetUpper(int column, WrittenNumber written)
    {
        Set(column, upper, hasUpper, Bound.Of(written.Value), impossible: double.NegativeInfinity);
        context.Lost.SetColumnBound(column, isUpper: true, written);
        if (written.Value < 0 && !HasLower(column))
            negativeUppers.Add((column, context.Line));
    }

    public string Quote(int column) => Quoted.Of(Names.Bytes(column));

    /// <param name="belowNegativeUpper">
    /// The lower bound of a column that has only a negative upper bound: −∞ in MPS, and 0 in LP format.
    /// </param>
    public (double[] Lower, double[] Upper) FinishBounds(double belowNegativeUpper)
    {
        string outcome = belowNegativeUpper < 0
            ? "so its lower bound is minus infinity instead of 0"
            : "so its lower bound stays 0 and no value meets both; if it has none, write -inf <= before its name";
        foreach (var (column, line) in negativeUppers)
        {
            if (HasLower(column) || Upper(column) >= 0)
                continue;
            context.Warn($"column {Quote(column)} has a negative upper bound and no lower bound, {outcome}", line);
            SetLower(column, belowNegativeUpper);
        }
        double[] lowers = new double[Count], uppers = GC.AllocateUninitializedArray<double>(Count);
        for (int column = 0; column < Count; column++)
            (lowers[column], uppers[column]) = (Lower(column), Upper(column));
        return (lowers, uppers);
    }

    private void Set(int column, GrowingArray<double> bounds, GrowingArray<bool> given, double bound, double impossible)
    {
        if (bound == impossible)
            throw context.Error($"column {Quote(column)} has an infinite bound that no value can meet");
        bounds.Extend(column + 1, 0);
        given.Extend(column + 1, false);
        (bounds[column], given[column]) = (bound, true);
    }
}
