using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column whose bounds follow from its rows is substituted out, if that adds few entries and the pivot is large
/// enough. The pivot row is an equality, or the only row that stops the column from going where its cost wants,
/// which may be taken to hold as one. The undo is <see cref="Substitution"/>'s.
/// </summary>
internal sealed class ImpliedFreeColumn() : SweepRule("implied free columns")
{
    /// <summary>The pivot is at least this share of the largest entry in its row, or of that in its column.</summary>
    private const double PivotShare = 0.01;

    /// <summary>The most entries that one substitution may change.</summary>
    private const int MostWork = 1000;

    /// <summary>The most entries that it may add beyond those that it removes.</summary>
    private const int MostGrowth = 8;

    /// <summary>Longer columns seldom pass those tests, and are not tried.</summary>
    private const int LongestColumn = 30;

    private WorkList? columns;

    public override void Sweep(WorkingProgram program)
    {
        // Columns of two entries go first, because they never add any.
        columns ??= new WorkList(program.Columns);
        SubstituteAll(program, columns, 1, 2);
        SubstituteAll(program, columns, 3, LongestColumn);
    }

    private static void SubstituteAll(WorkingProgram program, WorkList columns, int shortest, int longest)
    {
        var matrix = program.Matrix;
        for (int column = 0; column < program.Columns; column++)
        {
            int length = matrix.ColumnLength(column);
            if (length >= shortest && length <= longest && MayHavePivot(program, column))
                columns.Add(column);
        }
        while (columns.Count > 0)
        {
            program.Token.ThrowIfCancellationRequested();
            int column = columns.Take();
            if (matrix.ColumnLength(column) > longest || FindImplyingRows(program, column) is not { } impliedBy)
                continue;
            var (row, pivot, side) = ChoosePivot(program, column);
            if (row < 0 || !IsSparing(matrix, row, column))
                continue;
            foreach (int neighbour in matrix.Row(row).Index)
            {
                if (neighbour != column && program.OwnsColumn(neighbour))
                    columns.Add(neighbour);
            }
            Substitution.Eliminate(program, row, column, pivot, side, impliedBy);
        }
    }

    private static bool MayHavePivot(WorkingProgram program, int column) =>
        program.OwnsColumn(column) && program.Locks(column) is { Both: > 0 } or { Down: 1 } or { Up: 1 };

    private static Substitution.ImplyingRows? FindImplyingRows(WorkingProgram program, int column) =>
        IsImplied(program, column, -1, out int lower) && IsImplied(program, column, 1, out int upper)
            ? new(lower, upper)
            : null;

    /// <summary>Whether some row stops a column that moves in a direction, no later than its own bound does.</summary>
    private static bool IsImplied(WorkingProgram program, int column, int direction, out int implyingRow)
    {
        implyingRow = -1;
        var bounds = program.Bounds(column);
        double bound = bounds.Toward(direction), far = bounds.Toward(-direction);
        if (double.IsInfinity(bound))
            return true;
        foreach (var (row, entry) in program.Matrix.Column(column))
        {
            ref readonly var activity = ref program.Activity(row);
            var sides = program.Sides(row);
            bool rises = entry * direction > 0;
            ref readonly var extreme = ref rises ? ref activity.Least : ref activity.Greatest;
            if (extreme.InfiniteTerms > 1)
                continue;
            double side = rises ? sides.Upper : sides.Lower, rest = extreme.Without(entry * far, double.NaN);
            if (entry * direction * Tolerances.Sum(Tolerances.Sum(side, -rest), -entry * bound) <= 0)
            {
                implyingRow = row;
                return true;
            }
        }
        return false;
    }

    /// <summary>The shortest row that will do, or row −1.</summary>
    private static (int Row, double Pivot, double Side) ChoosePivot(WorkingProgram program, int column)
    {
        var matrix = program.Matrix;
        var entries = matrix.Column(column);
        (int Row, double Pivot, double Side) best = (-1, 0, 0);
        int shortest = MostWork / Math.Max(entries.Count - 1, 1);
        double largest = entries.Largest();
        foreach (var (row, entry) in entries)
        {
            if (matrix.RowLength(row) >= shortest || !program.OwnsRow(row))
                continue;
            double side = TightSide(program, row, column, entry), enough = Math.Abs(entry) / PivotShare;
            if (double.IsFinite(side) && (largest <= enough || matrix.Row(row).Largest() <= enough))
                (best, shortest) = ((row, entry, side), matrix.RowLength(row));
        }
        return best;
    }

    /// <summary>The side at which some optimum holds the row. It is not finite if none is known.</summary>
    private static double TightSide(WorkingProgram program, int row, int column, double entry)
    {
        var sides = program.Sides(row);
        if (sides.IsPoint)
            return sides.Lower;
        var locks = program.Locks(column);
        double cost = program.Cost(column);
        if (cost >= 0 && locks.Down == 1 && double.IsFinite(sides.Toward(-entry)))
            return sides.Toward(-entry);
        return cost <= 0 && locks.Up == 1 ? sides.Toward(entry) : double.NaN;
    }

    private static bool IsSparing(EditableMatrix matrix, int row, int column)
    {
        int rowLength = matrix.RowLength(row), columnLength = matrix.ColumnLength(column);
        int allowance = rowLength + columnLength - 1 + MostGrowth;
        if ((rowLength - 1) * (columnLength - 1) <= allowance)
            return true;

        var pivotRow = matrix.Row(row).Index;
        foreach (int otherRow in matrix.Column(column).Index)
        {
            for (int k = 0; k < pivotRow.Length && otherRow != row; k++)
            {
                if (matrix[otherRow, pivotRow[k]] == 0 && --allowance < 0)
                    return false;
            }
        }
        return true;
    }
}
