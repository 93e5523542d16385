using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Undo;
using ParallelLp.Core.Verification;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>
/// The program as presolve has it so far. Every edit keeps the activities and locks true, and puts the rows and
/// columns that it touches on the work lists. Rules edit only through here, and log their own undo.
/// </summary>
internal sealed class WorkingProgram
{
    /// <summary>The entries that changes of bounds may visit, for each nonzero of the original.</summary>
    private const int BoundWorkPerNonzero = 16;

    /// <summary>Bounds of a column up to this long may change even when that allowance is spent.</summary>
    private const int ShortColumn = 64;

    private readonly Interval[] bounds;
    private readonly Interval[] sides;
    private readonly double[] cost;
    private readonly Activity[] activities;
    private readonly Locks[] locks;
    private readonly Dictionary<int, double> freeRests = [];
    private DoubleDouble constant;
    private long boundWorkLeft;

    public WorkingProgram(
        LinearProgram program, CancellationToken token, SharedLines? shared = null, SpareEntries? spare = null)
    {
        (Token, Shared) = (token, shared ?? SharedLines.None);
        Matrix = new EditableMatrix(program.Matrix, spare);
        bounds = Pair(program.Lower, program.Upper);
        sides = Pair(program.RowLower, program.RowUpper);
        cost = [.. program.Cost];
        constant.Add(program.Constant);
        boundWorkLeft = (long)BoundWorkPerNonzero * Matrix.Nonzeros;
        (RowsToVisit, ColumnsToVisit) = (WorkList.OfAll(Rows), WorkList.OfAll(Columns));
        activities = new Activity[Rows];
        locks = GC.AllocateUninitializedArray<Locks>(Columns);
        var elsewhere = Shared.LocksElsewhere;
        for (int column = 0; column < Columns; column++)
        {
            var (range, columnLocks) = (bounds[column], column < elsewhere.Length ? elsewhere[column] : default);
            foreach (var (row, entry) in Matrix.Column(column))
            {
                activities[row].Count(entry * range, 1);
                columnLocks.Count(sides[row], entry, 1);
            }
            locks[column] = columnLocks;
        }
        for (int row = 0; row < Shared.Rows.Length; row++)
        {
            // Its terms in other parts may be anything. They count as two, so that no one term is ever bounded.
            if (Shared.Rows[row])
                activities[row].Count(Interval.Free, 2);
        }
    }

    /// <summary>To be read only. Rows and columns keep the numbers that they had in the original.</summary>
    public EditableMatrix Matrix { get; }

    /// <summary>A sweep heeds it wherever it may take much longer than one reading of the matrix.</summary>
    public CancellationToken Token { get; }

    public SharedLines Shared { get; }

    public UndoLog Log { get; } = new();

    public WorkList RowsToVisit { get; }

    public WorkList ColumnsToVisit { get; }

    public PresolveVerdict Verdict { get; private set; }

    /// <summary>
    /// The ray behind a verdict, for the program that presolve began with: a Farkas certificate in its duals, or an
    /// improving direction in its values. Crossed bounds have none.
    /// </summary>
    public Point? Ray { get; private set; }

    public int Rows => sides.Length;

    public int Columns => bounds.Length;

    /// <summary>Whether a row is still there, and is wholly this program's to reason from and to remove.</summary>
    public bool OwnsRow(int row) => Matrix.HasRow(row) && !Shared.HasRow(row);

    public bool OwnsColumn(int column) => Matrix.HasColumn(column) && !Shared.HasColumn(column);

    public Interval Bounds(int column) => bounds[column];

    public Interval Sides(int row) => sides[row];

    public double Cost(int column) => cost[column];

    public ref readonly Activity Activity(int row) => ref activities[row];

    public Locks Locks(int column) => locks[column];

    /// <summary>
    /// The value of a nonbasic column that nothing pushes either way: a finite bound, or zero if it is free. A free
    /// column that is a sum of others rests at the sum of their rests, so that they can all be nonbasic.
    /// </summary>
    public double Rest(int column) =>
        bounds[column].IsFree ? freeRests.GetValueOrDefault(column) : bounds[column].SmallerBound;

    public void SetFreeRest(int column, double value) => freeRests[column] = value;

    /// <summary>
    /// New bounds cost the column's length, so narrowing a dense one row by row would take quadratic time.
    /// </summary>
    public bool MayNarrow(int column) => (Shared.OwnsBounds || !Shared.HasColumn(column))
        && (boundWorkLeft > 0 || Matrix.ColumnLength(column) <= ShortColumn);

    public void SetBounds(int column, Interval value)
    {
        var old = bounds[column];
        bounds[column] = value;
        boundWorkLeft -= Matrix.ColumnLength(column);
        foreach (var (row, entry) in Matrix.Column(column))
        {
            activities[row].Count(entry * old, -1);
            activities[row].Count(entry * value, 1);
            RowsToVisit.Add(row);
        }
        ColumnsToVisit.Add(column);
    }

    public void SetSides(int row, Interval value)
    {
        var old = sides[row];
        sides[row] = value;
        RowsToVisit.Add(row);
        if (old.HasLower == value.HasLower && old.HasUpper == value.HasUpper)
            return;
        foreach (var (column, entry) in Matrix.Row(row))
        {
            locks[column].Count(old, entry, -1);
            locks[column].Count(value, entry, 1);
            ColumnsToVisit.Add(column);
        }
    }

    public void RemoveRow(int row)
    {
        var old = sides[row];
        foreach (var (column, entry) in Matrix.RemoveRow(row))
        {
            locks[column].Count(old, entry, -1);
            ColumnsToVisit.Add(column);
        }
    }

    /// <summary>
    /// Removes a column, and leaves its terms at <paramref name="value"/> in the sides and the constant.
    /// </summary>
    public void RemoveColumn(int column, double value = 0)
    {
        var old = bounds[column];
        constant.Add(cost[column] * value);
        foreach (var (row, entry) in Matrix.RemoveColumn(column))
        {
            activities[row].Count(entry * old, -1);
            ShiftSides(row, -entry * value);
        }
    }

    /// <summary>Adds a multiple of an equality to another row.</summary>
    public void AddToRow(int row, double factor, int equality)
    {
        foreach (var (column, entry) in Matrix.Row(equality))
        {
            var (old, sum) = Matrix.Add(row, column, factor * entry);
            CountEntry(row, column, old, -1);
            CountEntry(row, column, sum, 1);
            ColumnsToVisit.Add(column);
        }
        ShiftSides(row, factor * sides[equality].Lower);
        activities[row].Settled += Math.Abs(factor) * activities[equality].Settled;
    }

    /// <summary>Adds a multiple of an equality, a·x − b, to the objective.</summary>
    public void AddToObjective(double factor, int equality)
    {
        if (factor == 0)
            return;
        foreach (var (column, entry) in Matrix.Row(equality))
        {
            cost[column] = Tolerances.Sum(cost[column], factor * entry);
            ColumnsToVisit.Add(column);
        }
        constant.Add(-factor * sides[equality].Lower);
    }

    /// <summary>Ends presolve because the bounds of one row or column leave no room.</summary>
    public void ConcludeCrossed() => Verdict = PresolveVerdict.Infeasible;

    /// <summary>
    /// Ends presolve with a Farkas certificate of the program as it stands. A positive multiplier takes its row's lower
    /// side, and a negative one its upper side. A row may be named more than once.
    /// </summary>
    public void ConcludeInfeasible(params ReadOnlySpan<(int Row, double Multiplier)> certificate)
    {
        if (Verdict != PresolveVerdict.Reduced)
            return;
        var ray = new RayRestoration(Rows, Columns);
        foreach (var (row, multiplier) in certificate)
            ray.ShiftDual(row, Matrix.Row(row), multiplier);
        Conclude(PresolveVerdict.Infeasible, ray);
    }

    /// <summary>Ends presolve with a direction in which the cost of the program as it stands falls forever.</summary>
    public void ConcludeUnbounded(params ReadOnlySpan<(int Column, double Step)> direction)
    {
        if (Verdict != PresolveVerdict.Reduced)
            return;
        var ray = new RayRestoration(Rows, Columns);
        foreach (var (column, step) in direction)
            ray.Value[column] += step;
        Conclude(PresolveVerdict.Unbounded, ray);
    }

    /// <summary>What is left, renumbered.</summary>
    public LinearProgram Compress(int[] keptRows, int[] keptColumns)
    {
        var (lower, upper) = Unpair(bounds, keptColumns);
        var (rowLower, rowUpper) = Unpair(sides, keptRows);
        var keptCost = Array.ConvertAll(keptColumns, column => cost[column]);
        return new(Matrix.Compress(keptRows, keptColumns), keptCost, constant.Value, lower, upper, rowLower, rowUpper);
    }

    /// <summary>The ray goes back at once, since the sweep that found it may log more steps before it ends.</summary>
    private void Conclude(PresolveVerdict verdict, RayRestoration ray)
    {
        Log.UndoAll(ray);
        (Verdict, Ray) = (verdict, new Point(ray.Value, ray.Dual));
    }

    private void ShiftSides(int row, double shift)
    {
        RowsToVisit.Add(row);
        if (shift == 0)
            return;
        sides[row] += Interval.Point(shift);
        activities[row].Settled += Math.Abs(shift);
    }

    private void CountEntry(int row, int column, double entry, int sign)
    {
        if (entry == 0)
            return;
        activities[row].Count(entry * bounds[column], sign);
        locks[column].Count(sides[row], entry, sign);
    }

    private static Interval[] Pair(double[] lower, double[] upper)
    {
        var pairs = GC.AllocateUninitializedArray<Interval>(lower.Length);
        for (int k = 0; k < pairs.Length; k++)
            pairs[k] = new Interval(lower[k], upper[k]);
        return pairs;
    }

    private static (double[] Lower, double[] Upper) Unpair(Interval[] pairs, int[] kept)
    {
        var lower = GC.AllocateUninitializedArray<double>(kept.Length);
        var upper = GC.AllocateUninitializedArray<double>(kept.Length);
        for (int k = 0; k < kept.Length; k++)
            (lower[k], upper[k]) = pairs[kept[k]];
        return (lower, upper);
    }
}
