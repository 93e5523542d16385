using System.Runtime.CompilerServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// Bounds on variables v that follow from constraints a·v ≤ limit, and the test of whether a constraint follows from
/// them in turn. The variables are the columns and the constraints the rows, or they are the duals and the columns.
/// The bounds never enter the program, so there is nothing to undo.
/// </summary>
/// <remarks>
/// A constraint on which some bound rests is implied only if it holds strictly. It is then tight nowhere in the
/// feasible set, which is convex, and so does not shape it.
/// </remarks>
internal sealed class ImpliedBounds
{
    /// <summary>
    /// The share of a constraint's terms by which it holds strictly, and by which a bound must gain to move.
    /// </summary>
    private const double Margin = 1e-6;

    private readonly List<Move> trail = [];
    private Interval[] bounds = [];
    private bool[] isSource = [];
    private (int Constraint, double Sign)? violated;

    /// <summary>Gives the entries of a constraint.</summary>
    public delegate Line EntriesOf(int constraint);

    /// <summary>The number of times that a bound has moved.</summary>
    public int Moves => trail.Count;

    /// <summary>Whether some constraint cannot hold within the bounds.</summary>
    public bool IsContradictory => violated is not null;

    /// <summary>Forgets everything, and returns the bounds for the caller to fill in.</summary>
    public Span<Interval> Start(int variables, int constraints)
    {
        if (bounds.Length != variables || isSource.Length != constraints)
            (bounds, isSource) = (GC.AllocateUninitializedArray<Interval>(variables), new bool[constraints]);
        Array.Clear(isSource);
        trail.Clear();
        violated = null;
        return bounds;
    }

    /// <summary>Whether sign·entries·v ≤ limit follows from the other constraints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Implies(int constraint, Line entries, double sign, double limit)
    {
        double greatest = 0, size = Math.Abs(limit);
        foreach (var (at, entry) in entries)
        {
            double term = (sign * entry * bounds[at]).Upper;
            if (double.IsInfinity(term))
                return false;
            (greatest, size) = (greatest + term, size + Math.Abs(term));
        }
        return isSource[constraint] ? limit - greatest > Margin * size : greatest - limit <= Tolerances.Rounding * size;
    }

    /// <summary>Narrows the bounds by sign·entries·v ≤ limit.</summary>
    public void Narrow(int constraint, Line entries, double sign, double limit)
    {
        if (IsContradictory)
            return;

        // If the least of one term is infinite, only that term is bounded.
        double room = limit, size = Math.Abs(limit);
        int unbounded = -1;
        for (int k = 0; k < entries.Count; k++)
        {
            double least = (sign * entries.Value[k] * bounds[entries.Index[k]]).Lower;
            if (double.IsFinite(least))
                (room, size) = (room - least, size + Math.Abs(least));
            else if (unbounded < 0)
                unbounded = k;
            else
                return;
        }

        if (Math.Abs(room) < Tolerances.Rounding * size)
            room = 0;
        if (unbounded >= 0)
            Cap(new Move(constraint, entries.Index[unbounded], sign, entries.Value[unbounded]), room, size);
        else if (room >= 0)
            CapAll(constraint, entries, sign, room, size);
        else if (Tolerances.IsViolation(-room, size))
            violated = (constraint, sign);
    }

    /// <summary>
    /// The multiples of constraints whose sum cannot hold within the first bounds, once there is a contradiction. It
    /// starts from the violated constraint and follows the trail backwards. Wherever the sum so far rests on a bound
    /// that has moved, the constraint that moved it is added, by as much as cancels that variable.
    /// </summary>
    public List<(int Constraint, double Multiple)> Explain(EntriesOf entriesOf)
    {
        List<(int, double)> multiples = [];
        var sum = new SparseSum(bounds.Length);
        void Add(int constraint, double multiple)
        {
            multiples.Add((constraint, multiple));
            foreach (var (at, entry) in entriesOf(constraint))
                sum.Add(at, multiple * entry, Math.Abs(multiple * entry));
        }

        Add(violated!.Value.Constraint, violated.Value.Sign);
        for (int k = trail.Count - 1; k >= 0; k--)
        {
            var (constraint, at, sign, entry) = trail[k];
            if (sum[at] * sign * entry < 0)
                Add(constraint, -sum[at] / entry);
        }
        return multiples;
    }

    private void CapAll(int constraint, Line entries, double sign, double room, double size)
    {
        foreach (var (at, value) in entries)
        {
            double entry = sign * value;
            if (Math.Abs(entry) * (bounds[at].Upper - bounds[at].Lower) > room)
            {
                double cap = Tolerances.Sum(room, entry * bounds[at].Toward(-entry));
                Cap(new Move(constraint, at, sign, value), cap, size);
            }
        }
    }

    /// <summary>Takes in sign·entry·v ≤ cap.</summary>
    private void Cap(Move move, double cap, double size)
    {
        double entry = move.Sign * move.Entry;
        ref var known = ref bounds[move.At];
        if (entry * known.Toward(entry) - cap <= Margin * size)
            return;
        known = entry > 0 ? known with { Upper = cap / entry } : known with { Lower = cap / entry };
        isSource[move.Constraint] = true;
        trail.Add(move);
    }

    /// <summary>A constraint, taken with a sign, has narrowed the variable at which it has this entry.</summary>
    private readonly record struct Move(int Constraint, int At, double Sign, double Entry);
}
