using System.Runtime.CompilerServices;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Harris's ratio test on the tableau's column. A first pass finds the longest step that takes no basic variable past
/// a bound by more than a tolerance. Of the variables that reach a bound within that step, a second pass takes the one
/// with the largest pivot.
/// </summary>
internal sealed class PrimalRatioTest(BasicSolution solution)
{
    private readonly List<(int Position, double Pivot, double Room)> reached = [];
    private readonly double[][] bounds = [solution.Lower, solution.Upper];
    private readonly double[] value = solution.Value;

    /// <summary>Returns the leaving position, or −1 if the entering variable can move as far as it wants.</summary>
    /// <param name="direction">1 if the entering variable rises, and −1 if it falls.</param>
    /// <param name="wantedStep">How far it wants to move, which may be infinite.</param>
    /// <param name="leastPivot">Entries of the column up to this size are ignored.</param>
    /// <param name="tolerance">How far a basic variable may pass its bound.</param>
    public int Choose(int direction, double wantedStep, double leastPivot, double tolerance)
    {
        var (column, basic) = (solution.Tableau.Column, solution.Tableau.Basic);
        var (entries, sign) = (column.Value, (double)-direction);
        double limit = Math.Min(wantedStep, double.MaxValue);
        bool blocked = false;
        reached.Clear();
        foreach (int position in column.Nonzeros)
        {
            double entry = entries[position], pivot = Math.Abs(entry);
            double room = Room(basic[position], sign * entry);
            if (room > limit * pivot || pivot <= leastPivot || double.IsInfinity(room))
                continue;
            reached.Add((position, pivot, room));
            if (room + tolerance < limit * pivot)
                (limit, blocked) = (Math.Max(room + tolerance, 0) / pivot, true);
        }
        solution.Meter.Add(6L * column.Count);

        (int Position, double Pivot) best = (-1, 0);
        foreach (var (position, pivot, room) in reached)
        {
            if (blocked && room / pivot <= limit && pivot > best.Pivot)
                best = (position, pivot);
        }
        return best.Position;
    }

    /// <summary>The bound that the variable at a position moves toward.</summary>
    public BasisStatus BoundAhead(int position, int direction) =>
        direction * solution.Tableau.Column[position] < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;

    /// <summary>
    /// The entering variable's step at which it gets there. It is zero if the variable is already past it.
    /// </summary>
    public double StepToBound(int position, int direction)
    {
        double entry = solution.Tableau.Column[position];
        return direction * Math.Max(Room(solution.Tableau.Basic[position], -direction * entry), 0) / Math.Abs(entry);
    }

    /// <summary>
    /// How far a variable that changes at some rate is from its bound. The bound is looked up by the rate's sign,
    /// because a branch on that is hard to predict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(int variable, double rate) =>
        double.CopySign(1, rate) * (bounds[rate > 0 ? 1 : 0][variable] - value[variable]);
}
