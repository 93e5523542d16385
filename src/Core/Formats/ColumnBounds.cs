using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats;

/// <summary>The bounds of columns as a file gives them, under the rules that MPS and LP files share.</summary>
internal sealed class ColumnBounds(LostDigits lost, int expected = 16)
{
    private readonly List<(int Column, long Line)> negativeUppers = [];
    private readonly GrowingArray<bool> hasLower = new(expected);
    private readonly GrowingArray<bool> hasUpper = new(expected);
    private readonly GrowingArray<double> lower = new(expected);
    private readonly GrowingArray<double> upper = new(expected);

    public bool HasLower(int column) => column < hasLower.Count && hasLower[column];

    public bool HasUpper(int column) => column < hasUpper.Count && hasUpper[column];

    public double Lower(int column) => HasLower(column) ? lower[column] : 0;

    public double Upper(int column) => HasUpper(column) ? upper[column] : double.PositiveInfinity;

    /// <summary>Returns false for +∞, which no value can meet.</summary>
    public bool TrySetLower(int column, WrittenNumber written)
    {
        Set(column, lower, hasLower, written.Value);
        lost.SetColumnBound(column, isUpper: false, written);
        return lower[column] < double.PositiveInfinity;
    }

    /// <summary>Returns false for −∞, which no value can meet.</summary>
    public bool TrySetUpper(int column, WrittenNumber written, long line = 0)
    {
        Set(column, upper, hasUpper, written.Value);
        lost.SetColumnBound(column, isUpper: true, written);
        if (written.Value < 0 && !HasLower(column))
            negativeUppers.Add((column, line));
        return upper[column] > double.NegativeInfinity;
    }

    /// <summary>Narrows the bounds to [0, 1], as an LP file's list of binary variables does.</summary>
    public void MakeBinary(int column)
    {
        if (Lower(column) <= 0)
            TrySetLower(column, 0);
        if (Upper(column) >= 1)
            TrySetUpper(column, 1);
    }

    /// <summary>Columns between the integer markers of an MPS file that no line has bounded lie in [0, 1].</summary>
    public void LimitMarked(ReadOnlySpan<int> marked)
    {
        foreach (int column in marked)
        {
            if (!HasLower(column) && !HasUpper(column))
                TrySetUpper(column, 1);
        }
    }

    /// <summary>Gives a lower bound to each column that has only a negative upper bound, and returns those.</summary>
    public List<(int Column, long Line)> SettleNegativeUppers(double below)
    {
        List<(int, long)> settled = [];
        foreach (var (column, line) in negativeUppers)
        {
            if (HasLower(column) || Upper(column) >= 0)
                continue;
            settled.Add((column, line));
            TrySetLower(column, below);
        }
        return settled;
    }

    public (double[] Lower, double[] Upper) ToArrays(int columns)
    {
        double[] lowers = new double[columns], uppers = GC.AllocateUninitializedArray<double>(columns);
        for (int column = 0; column < columns; column++)
            (lowers[column], uppers[column]) = (Lower(column), Upper(column));
        return (lowers, uppers);
    }

    private static void Set(int column, GrowingArray<double> bounds, GrowingArray<bool> given, double written)
    {
        bounds.Extend(column + 1, 0);
        given.Extend(column + 1, false);
        (bounds[column], given[column]) = (Bound.Of(written), true);
    }
}
