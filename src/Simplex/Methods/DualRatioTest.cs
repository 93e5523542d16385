using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Chooses the entering variable of the dual simplex method, by the bound-flipping ratio test with Harris's tolerances,
/// as in Koberstein's thesis.
/// <para>
/// Along the dual step, the objective rises at a slope that starts as the leaving variable's infeasibility. At each
/// breakpoint a reduced cost changes sign. A variable with two bounds can then flip to its other bound, which only
/// lessens the slope. The step goes on until the slope is used up. Breakpoints that lie within the tolerance of each
/// other form a group, from which the largest pivot is taken.
/// </para>
/// </summary>
internal sealed class DualRatioTest(BasicSolution solution)
{
    /// <summary>An earlier group is preferred to one whose pivot is below this share of the largest, or of 1.</summary>
    private const double PivotShare = 0.1;

    private readonly List<int> groupEnds = [];
    private readonly List<int> flips = [];
    private Breakpoint[] points = [];

    /// <summary>The variables whose breakpoints the last chosen step passes.</summary>
    public List<int> Flips => flips;

    /// <summary>Returns the entering variable for the tableau's row, or −1 if there is none.</summary>
    /// <param name="direction">1 if the leaving variable lies above its bounds, and −1 if below.</param>
    /// <param name="infeasibility">By how much.</param>
    /// <param name="leastPivot">Entries of the row up to this size are ignored.</param>
    public int Choose(int direction, double infeasibility, double leastPivot)
    {
        flips.Clear();
        int count = Collect(direction, infeasibility, leastPivot, out double longestStep);
        FormGroups(KeepWithin(0, count, longestStep), infeasibility);
        if (groupEnds.Count == 0)
            return -1;

        double largest = 0;
        foreach (var point in points.AsSpan(0, groupEnds[^1]))
            largest = Math.Max(largest, point.Pivot);
        for (int group = groupEnds.Count - 1; ; group--)
        {
            int start = group == 0 ? 0 : groupEnds[group - 1], best = start;
            for (int k = start + 1; k < groupEnds[group]; k++)
                best = points[k].Pivot > points[best].Pivot ? k : best;
            if (points[best].Pivot < Math.Min(PivotShare * largest, 1))
                continue;
            foreach (var point in points.AsSpan(0, start))
                flips.Add(point.Variable);
            return points[best].Variable;
        }
    }

    /// <summary>
    /// Lists the breakpoints, but for those that are already known to lie beyond one that uses up the slope by itself.
    /// </summary>
    private int Collect(int direction, double slope, double leastPivot, out double longestStep)
    {
        var (row, moves, reducedCost) = (solution.Tableau.Row, solution.Moves, solution.ReducedCost);
        if (points.Length < row.Count)
            points = new Breakpoint[Math.Min(2L * row.Count, moves.Length)];
        int count = 0;
        double limit = double.MaxValue;
        foreach (int variable in row.Nonzeros)
        {
            double entry = direction * row[variable], pivot = Math.Abs(entry);
            double room = double.CopySign(1, entry) * reducedCost[variable];
            int needed = (int)Moves.Down - (entry > 0 ? 1 : 0);
            if ((((int)moves[variable] & needed) == 0) | (pivot <= leastPivot) | (room > limit * pivot))
                continue;
            double drop = solution.Status[variable] == BasisStatus.Zero
                ? double.PositiveInfinity
                : pivot * (solution.Upper[variable] - solution.Lower[variable]);
            points[count] = new Breakpoint(variable, pivot, room / pivot, drop);
            if (drop >= slope)
                limit = Math.Min(limit, points[count].RelaxedStep);
            count++;
        }
        solution.Meter.Add(3L * row.Count + 8L * count);
        longestStep = limit;
        return count;
    }

    /// <summary>
    /// Moves the breakpoints of a range that a step reaches to its front, and returns where they end.
    /// </summary>
    private int KeepWithin(int start, int end, double step)
    {
        for (int k = start; k < end; k++)
        {
            if (points[k].Step <= step)
                (points[start], points[k], start) = (points[k], points[start], start + 1);
        }
        return start;
    }

    /// <summary>
    /// Splits off groups until the slope is used up. The breakpoints come in batches, each reaching four times as far
    /// as its first, so that a long list is not passed over once for each small group.
    /// </summary>
    private void FormGroups(int count, double slope)
    {
        groupEnds.Clear();
        for (int done = 0; done < count && slope > 0;)
        {
            int batchEnd = KeepWithin(done, count, 4 * HarrisStep(done, count));
            solution.Meter.Add(4L * (count - done));
            while (done < batchEnd && slope > 0)
            {
                int groupEnd = KeepWithin(done, batchEnd, HarrisStep(done, batchEnd));
                solution.Meter.Add(4L * (batchEnd - done));
                for (; done < groupEnd; done++)
                    slope -= points[done].SlopeDrop;
                groupEnds.Add(groupEnd);
            }
        }
    }

    /// <summary>The longest step that takes none of these reduced costs past zero by more than the tolerance.</summary>
    private double HarrisStep(int start, int end)
    {
        double step = double.PositiveInfinity;
        foreach (var point in points.AsSpan(start, end - start))
            step = Extremes.Smaller(step, point.RelaxedStep);
        return step;
    }

    private readonly record struct Breakpoint(int Variable, double Pivot, double Step, double SlopeDrop)
    {
        public double RelaxedStep { get; } = Math.Max(Step + BasicSolution.Tolerance / Pivot, 0);
    }
}
