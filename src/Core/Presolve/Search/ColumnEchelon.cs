namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// Left-looking Gaussian elimination on sparse columns. Each independent column takes a row as its pivot, so the rows
/// that are left when all columns have been added depend on the others.
/// </summary>
internal sealed class ColumnEchelon(int rows)
{
    /// <summary>A pivot is at least this share of the largest entry of its column.</summary>
    private const double PivotShare = 0.1;

    private readonly int[] stepPlusOne = new int[rows];
    private readonly List<(int Row, int Start, int End)> steps = [];
    private readonly List<(int Row, double Multiplier)> multipliers = [];
    private readonly PriorityQueue<int, int> due = new();

    public int Rank => steps.Count;

    /// <summary>The number of entries handled so far.</summary>
    public long Work { get; private set; }

    public bool IsPivot(int row) => stepPlusOne[row] != 0;

    /// <summary>Eliminates the pivot rows from a vector. Their entries are left behind, and mean nothing.</summary>
    public void Reduce(SparseSum vector)
    {
        foreach (int row in vector.Touched)
            Schedule(row);
        Work += vector.Touched.Length;
        while (due.TryDequeue(out int step, out _))
        {
            var (pivotRow, start, end) = steps[step];
            double factor = vector[pivotRow];
            for (int k = start; k < end && factor != 0; k++, Work++)
            {
                var (row, multiplier) = multipliers[k];
                if (vector.Add(row, -factor * multiplier, Math.Abs(factor * multiplier)))
                    Schedule(row);
            }
        }
    }

    /// <summary>
    /// Adds a column. Of the rows that can be its pivot it takes the one with fewest entries to come.
    /// </summary>
    public void Add(SparseSum column, ReadOnlySpan<int> entriesToCome)
    {
        Reduce(column);
        int pivot = ChoosePivot(column, entriesToCome), start = multipliers.Count;
        if (pivot < 0)
            return;
        stepPlusOne[pivot] = steps.Count + 1;
        foreach (int row in column.Touched)
        {
            if (!IsPivot(row) && column[row] != 0)
                multipliers.Add((row, column[row] / column[pivot]));
        }
        steps.Add((pivot, start, multipliers.Count));
    }

    /// <summary>Sets the entries of y in the pivot rows so that y is orthogonal to every column added.</summary>
    public void BackSubstitute(Span<double> y)
    {
        for (int step = steps.Count - 1; step >= 0; step--)
        {
            var (pivotRow, start, end) = steps[step];
            double sum = 0;
            for (int k = start; k < end; k++)
                sum = Tolerances.Sum(sum, multipliers[k].Multiplier * y[multipliers[k].Row]);
            y[pivotRow] = -sum;
        }
    }

    private int ChoosePivot(SparseSum column, ReadOnlySpan<int> entriesToCome)
    {
        double largest = 0;
        foreach (int row in column.Touched)
            largest = IsPivot(row) ? largest : Math.Max(largest, Math.Abs(column[row]));

        int pivot = -1;
        foreach (int row in column.Touched)
        {
            bool isEligible = !IsPivot(row) && Math.Abs(column[row]) > PivotShare * largest;
            if (isEligible && (pivot < 0 || entriesToCome[row] < entriesToCome[pivot]))
                pivot = row;
        }
        return pivot;
    }

    private void Schedule(int row)
    {
        if (IsPivot(row))
            due.Enqueue(stepPlusOne[row] - 1, stepPlusOne[row]);
    }
}
