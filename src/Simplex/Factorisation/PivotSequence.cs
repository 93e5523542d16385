namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// What Gaussian elimination leaves: for each step its pivot, its column of L and its row of U. Indices are those of
/// the matrix that was eliminated. The steps from <see cref="DenseFrom"/> on have their L and U in
/// <see cref="Dense"/>, and a pivot of 1 here.
/// </summary>
internal sealed class PivotSequence(MemoryMeter memory)
{
    /// <summary>The number of steps, which is the numerical rank.</summary>
    public int Count { get; private set; }

    public int[] Row { get; private set; } = [];

    public int[] Column { get; private set; } = [];

    public double[] Pivot { get; private set; } = [];

    /// <summary>The step at which each row was the pivot row, or −1.</summary>
    public int[] StepOfRow { get; private set; } = [];

    public int[] StepOfColumn { get; private set; } = [];

    public SparseLines LowerColumns { get; } = new(memory);

    /// <summary>
    /// After the lines of U, it has an empty one for each row, in which elimination may keep that row.
    /// </summary>
    public SparseLines UpperRows { get; } = new(memory);

    public DenseLu Dense { get; } = new(memory);

    public int DenseFrom => Count - Dense.Rank;

    /// <summary>Starts again, with room for this many lines of L and U.</summary>
    public void Reset(int rows, int columns, int lines)
    {
        if (StepOfRow.Length != rows || StepOfColumn.Length != columns)
        {
            int steps = Math.Min(rows, columns);
            (Row, Column, Pivot) = (new int[steps], new int[steps], new double[steps]);
            (StepOfRow, StepOfColumn) = (new int[rows], new int[columns]);
        }
        Array.Fill(StepOfRow, -1);
        Array.Fill(StepOfColumn, -1);
        LowerColumns.Reset(lines);
        UpperRows.Reset(lines + rows);
        Dense.Reset(0, 0);
        Count = 0;
    }

    /// <summary>Records a pivot, and returns the number of its step.</summary>
    public int Add(int row, int column, double pivot)
    {
        (Row[Count], Column[Count], Pivot[Count]) = (row, column, pivot);
        StepOfRow[row] = StepOfColumn[column] = Count;
        return Count++;
    }
}
