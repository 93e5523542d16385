using static ParallelLp.Simplex.Factorisation.DenseVectors;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// The LU factor of the dense end of an elimination, by panels and with partial pivoting. A column with no pivot above
/// its <see cref="LeastPivot"/> is passed over, so the matrix may be rectangular or singular. The solves need it
/// square.
/// </summary>
internal sealed unsafe class DenseLu(MemoryMeter memory)
{
    private const int PanelWidth = 36;

    /// <summary>
    /// A dense multiply-add counts as this fraction of an indexed one: in a block product, and in a solve.
    /// </summary>
    private const int ProductSpeed = 16, SolveSpeed = 4;

    private double[] entries = [];
    private double[] packedPanel = [];
    private double[] inversePivot = [];
    private int rows;
    private int columns;

    /// <summary>Columns are padded, and a few more follow the last, so that a block may overhang the matrix.</summary>
    private int stride;

    public int Rank { get; private set; }

    /// <summary>
    /// The caller's number for each row. They are permuted with the rows, as are the next two with the columns.
    /// </summary>
    public int[] RowNames { get; private set; } = [];

    public int[] ColumnNames { get; private set; } = [];

    public double[] LeastPivot { get; private set; } = [];

    /// <summary>The counted work of factoring a matrix of this shape.</summary>
    public static double Work(int rows, int columns)
    {
        double steps = Math.Min(rows, columns), longer = Math.Max(rows, columns);
        return steps * steps * (longer / 2 - steps / 6) / ProductSpeed;
    }

    /// <summary>Makes a matrix of zeros, for the caller to fill.</summary>
    public void Reset(int rowCount, int columnCount)
    {
        (rows, columns, Rank, stride) = (rowCount, columnCount, 0, (rowCount + BlockRows) | 4);
        if (rows == 0)
            return;
        long length = (long)stride * (columns + BlockColumns);
        if (length > Array.MaxLength)
            throw new InsufficientMemoryException("The LU factor has more entries than an array can hold.");
        if (entries.Length < length)
        {
            memory.Hold(length * sizeof(double));
            memory.Release(entries.LongLength * sizeof(double));
            entries = new double[length];
        }
        else
        {
            Array.Clear(entries, 0, (int)length);
        }
        (RowNames, ColumnNames, LeastPivot) = (new int[rows], new int[columns], new double[columns]);
        (inversePivot, packedPanel) = (new double[columns], new double[stride * PanelWidth]);
    }

    public Span<double> Column(int column) => entries.AsSpan(column * stride, rows);

    public void Factor(WorkMeter meter)
    {
        fixed (double* matrix = entries)
        {
            while (Rank < Math.Min(rows, columns))
            {
                int first = Rank;
                while (Rank < Math.Min(first + PanelWidth, Math.Min(rows, columns)))
                    TakeColumn(matrix, first);
                UpdateTrailingColumns(matrix, first);
                meter.Add((long)(rows - first) * (columns - first) * PanelWidth / ProductSpeed);
                meter.Check();
            }
        }
    }

    /// <summary>Makes the solves with U ignore a row and column, whose place an update has taken.</summary>
    public void Retire(int step) => inversePivot[step] = 0;

    /// <summary>
    /// Each of the four solves works in place, and returns its counted work: zero only if it made no fill.
    /// </summary>
    public long SolveLower(double* x, double dropBelow)
    {
        long work = 0;
        fixed (double* matrix = entries)
        {
            for (int k = 0; k < Rank; k++)
            {
                if (Math.Abs(x[k]) <= dropBelow)
                    continue;
                Subtract(x + k + 1, x[k], At(matrix, k + 1, k), Rank - k - 1);
                work += Rank - k;
            }
        }
        return Counted(work);
    }

    public long SolveUpper(double* x, double dropBelow)
    {
        long work = 0;
        fixed (double* matrix = entries)
        {
            for (int k = Rank - 1; k >= 0; k--)
            {
                x[k] = Math.Abs(x[k]) <= dropBelow ? 0 : x[k] * inversePivot[k];
                if (x[k] == 0)
                    continue;
                Subtract(x, x[k], At(matrix, 0, k), k);
                work += k;
            }
        }
        return Counted(work);
    }

    public long SolveUpperTransposed(double* x)
    {
        int first = 0;
        while (first < Rank && x[first] == 0)
            first++;
        fixed (double* matrix = entries)
        {
            for (int k = first; k < Rank; k++)
                x[k] = (x[k] - Dot(At(matrix, first, k), x + first, k - first)) * inversePivot[k];
        }
        return Counted((long)(Rank - first) * (Rank - first) / 2);
    }

    public long SolveLowerTransposed(double* x)
    {
        int end = Rank;
        while (end > 0 && x[end - 1] == 0)
            end--;
        fixed (double* matrix = entries)
        {
            for (int k = end - 1; k >= 0; k--)
                x[k] -= Dot(At(matrix, k + 1, k), x + k + 1, end - k - 1);
        }
        return Counted((long)end * end / 2);
    }

    private static long Counted(long multiplyAdds) => (multiplyAdds + SolveSpeed - 1) / SolveSpeed;

    private double* At(double* matrix, int row, int column) => matrix + (nint)column * stride + row;

    /// <summary>
    /// Brings the next column up to date with its panel, and pivots on it or replaces it by the last one.
    /// </summary>
    private void TakeColumn(double* matrix, int panelStart)
    {
        double* column = At(matrix, 0, Rank);
        for (int k = panelStart; k < Rank; k++)
        {
            if (column[k] != 0)
                Subtract(column + k + 1, column[k], At(matrix, k + 1, k), rows - k - 1);
        }

        int pivotRow = Rank;
        for (int row = Rank + 1; row < rows; row++)
        {
            if (Math.Abs(column[row]) > Math.Abs(column[pivotRow]))
                pivotRow = row;
        }
        if (!(Math.Abs(column[pivotRow]) > LeastPivot[Rank]))
        {
            Column(--columns).CopyTo(Column(Rank));
            (ColumnNames[Rank], LeastPivot[Rank]) = (ColumnNames[columns], LeastPivot[columns]);
            return;
        }

        SwapRows(matrix, Rank, pivotRow);
        inversePivot[Rank] = 1 / column[Rank];
        for (int row = Rank + 1; row < rows; row++)
            column[row] *= inversePivot[Rank];
        Rank++;
    }

    private void SwapRows(double* matrix, int first, int second)
    {
        (RowNames[first], RowNames[second]) = (RowNames[second], RowNames[first]);
        for (int column = 0; column < columns && first != second; column++)
        {
            double* entry = At(matrix, 0, column);
            (entry[first], entry[second]) = (entry[second], entry[first]);
        }
    }

    /// <summary>Finds the panel's rows of U, and subtracts their product with its columns of L from the rest.</summary>
    private void UpdateTrailingColumns(double* matrix, int panelStart)
    {
        int depth = Rank - panelStart;
        fixed (double* packed = packedPanel)
        {
            double* target = packed;
            for (int row = Rank; row < rows; row += BlockRows)
            {
                for (int k = panelStart; k < Rank; k++, target += BlockRows)
                    new Span<double>(At(matrix, row, k), BlockRows).CopyTo(new Span<double>(target, BlockRows));
            }

            for (int column = Rank; column < columns; column += BlockColumns)
            {
                for (int next = column; next < Math.Min(column + BlockColumns, columns); next++)
                {
                    double* upper = At(matrix, 0, next);
                    for (int k = panelStart; k < Rank; k++)
                        Subtract(upper + k + 1, upper[k], At(matrix, k + 1, k), Rank - k - 1);
                }
                for (int row = Rank; row < rows; row += BlockRows)
                {
                    double* strip = packed + (nint)(row - Rank) * depth;
                    SubtractProduct(At(matrix, row, column), strip, At(matrix, panelStart, column), depth, stride);
                }
            }
        }
    }
}
