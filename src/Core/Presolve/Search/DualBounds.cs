using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// Bounds that hold for every feasible dual. They start as the signs that the rows allow, and are narrowed by the
/// columns that lack a bound: with no upper bound aⱼ·y ≤ cⱼ, and with no lower bound aⱼ·y ≥ cⱼ.
/// </summary>
internal sealed class DualBounds
{
    /// <summary>A bound moves only by more than this share of itself, so that slow convergence soon stops.</summary>
    private const double LeastGain = 1e-6;

    private readonly WorkingProgram program;
    private readonly Interval[] duals;
    private readonly bool[] isSource;

    public DualBounds(WorkingProgram program)
    {
        this.program = program;
        duals = GC.AllocateUninitializedArray<Interval>(program.Rows);
        for (int row = 0; row < duals.Length; row++)
            duals[row] = program.Sides(row).Multipliers;
        isSource = new bool[program.Columns];
    }

    /// <summary>The number of times that a bound has moved.</summary>
    public int Moves { get; private set; }

    public Interval this[int row] => duals[row];

    /// <summary>Whether some bound rests on this column's own constraint.</summary>
    public bool IsSource(int column) => isSource[column];

    /// <summary>The range of aⱼ·y.</summary>
    public PriceRange Price(Line column)
    {
        var range = default(PriceRange);
        foreach (var (row, entry) in column)
        {
            if (!range.TryAdd(entry * duals[row]))
                break;
        }
        return range;
    }

    /// <summary>Narrows the duals of a column's rows, given the range of its price.</summary>
    public void Narrow(int column, Line entries, in PriceRange price)
    {
        var allowed = Interval.Point(program.Cost(column)) - program.Bounds(column).Multipliers;
        if (!(allowed.HasUpper && price.InfiniteBelow <= 1) && !(allowed.HasLower && price.InfiniteAbove <= 1))
            return;
        foreach (var (row, entry) in entries)
        {
            var old = duals[row];
            var term = entry * old;
            var room = allowed - price.Without(term);
            if (!Gains(room.Lower, term.Lower, price.Size) && !Gains(-room.Upper, -term.Upper, price.Size))
                continue;
            if (term.Contradicts(room, price.Size))
                program.Verdict = PresolveVerdict.Unbounded;
            duals[row] = old.NarrowedTo(room / entry);
            isSource[column] = true;
            Moves++;
        }
    }

    private static bool Gains(double lower, double old, double size) => lower - old > LeastGain * size;
}

/// <summary>The range of a sum of intervals: its finite parts, their magnitude, and the counts of the others.</summary>
internal struct PriceRange
{
    public double Least, Greatest, Size;
    public int InfiniteBelow, InfiniteAbove;

    /// <summary>Returns false once the sum is so wide that it says nothing, even with a term left out.</summary>
    public bool TryAdd(Interval term)
    {
        if (term.HasLower)
            (Least, Size) = (Least + term.Lower, Size + Math.Abs(term.Lower));
        else
            InfiniteBelow++;
        if (term.HasUpper)
            (Greatest, Size) = (Greatest + term.Upper, Size + Math.Abs(term.Upper));
        else
            InfiniteAbove++;
        return InfiniteBelow < 2 || InfiniteAbove < 2;
    }

    public readonly Interval Without(Interval term) => new(
        Rest(Least, InfiniteBelow, term.Lower, double.NegativeInfinity),
        Rest(Greatest, InfiniteAbove, term.Upper, double.PositiveInfinity));

    private static double Rest(double sum, int infiniteTerms, double term, double infinity) =>
        term == infinity ? (infiniteTerms == 1 ? sum : infinity) : (infiniteTerms == 0 ? sum - term : infinity);
}
