using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>A sparse matrix kept both by rows and by columns. Lines keep their numbers when others go.</summary>
internal sealed class EditableMatrix
{
    private readonly LineStore rows;
    private readonly LineStore columns;
    private readonly bool[] rowRemoved;
    private readonly bool[] columnRemoved;

    public EditableMatrix(SparseMatrix matrix)
    {
        rowRemoved = new bool[matrix.Rows];
        columnRemoved = new bool[matrix.Columns];
        var byColumns = CopyWithoutZeros(matrix);
        rows = new LineStore(Transpose(byColumns), columnRemoved);
        columns = new LineStore(byColumns, rowRemoved);
        (RowsLeft, ColumnsLeft, Nonzeros) = (matrix.Rows, matrix.Columns, byColumns.Nonzeros);
    }

    public int RowsLeft { get; private set; }

    public int ColumnsLeft { get; private set; }

    public int Nonzeros { get; private set; }

    public double this[int row, int column] =>
        rows.Count(row) < columns.Count(column) ? rows.Get(row, column) : columns.Get(column, row);

    public bool HasRow(int row) => !rowRemoved[row];

    public bool HasColumn(int column) => !columnRemoved[column];

    public Line Row(int row) => rows[row];

    public Line Column(int column) => columns[column];

    public int RowLength(int row) => rows.Count(row);

    public int ColumnLength(int column) => columns.Count(column);

    /// <summary>Adds to an entry, and drops it if it cancels.</summary>
    public (double Old, double New) Add(int row, int column, double change)
    {
        double old = this[row, column], sum = Tolerances.Sum(old, change);
        rows.Set(row, column, sum);
        columns.Set(column, row, sum);
        Nonzeros += (sum != 0 ? 1 : 0) - (old != 0 ? 1 : 0);
        return (old, sum);
    }

    /// <summary>Removes a row, and returns the entries that it had.</summary>
    public Line RemoveRow(int row)
    {
        var entries = rows[row];
        foreach (int column in entries.Index)
            columns.LoseEntry(column);
        rowRemoved[row] = true;
        RowsLeft--;
        Nonzeros -= entries.Count;
        return entries;
    }

    /// <summary>Removes a column, and returns the entries that it had.</summary>
    public Line RemoveColumn(int column)
    {
        var entries = columns[column];
        foreach (int row in entries.Index)
            rows.LoseEntry(row);
        columnRemoved[column] = true;
        ColumnsLeft--;
        Nonzeros -= entries.Count;
        return entries;
    }

    public int[] KeptRows() => Kept(rowRemoved, RowsLeft);

    public int[] KeptColumns() => Kept(columnRemoved, ColumnsLeft);

    /// <summary>What is left, renumbered.</summary>
    public SparseMatrix Compress(ReadOnlySpan<int> keptRows, ReadOnlySpan<int> keptColumns)
    {
        var newRow = new int[rowRemoved.Length];
        for (int i = 0; i < keptRows.Length; i++)
            newRow[keptRows[i]] = i;

        var start = new int[keptColumns.Length + 1];
        var index = GC.AllocateUninitializedArray<int>(Nonzeros);
        var value = GC.AllocateUninitializedArray<double>(Nonzeros);
        for (int j = 0, next = 0; j < keptColumns.Length; j++)
        {
            foreach (var (row, entry) in columns[keptColumns[j]])
                (index[next], value[next++]) = (newRow[row], entry);
            start[j + 1] = next;
        }
        return new SparseMatrix(keptRows.Length, start, index, value);
    }

    private static int[] Kept(bool[] removed, int count)
    {
        var kept = GC.AllocateUninitializedArray<int>(count);
        for (int line = 0, next = 0; next < count; line++)
        {
            if (!removed[line])
                kept[next++] = line;
        }
        return kept;
    }

    /// <summary>Arrays with room for lines to grow. Memory that is never touched costs nothing.</summary>
    private static SparseMatrix Allocate(int rows, int columns, int nonzeros)
    {
        int capacity = (int)Math.Min(2L * nonzeros, Array.MaxLength);
        return new SparseMatrix(
            rows,
            new int[columns + 1],
            GC.AllocateUninitializedArray<int>(capacity),
            GC.AllocateUninitializedArray<double>(capacity));
    }

    private static SparseMatrix CopyWithoutZeros(SparseMatrix matrix)
    {
        var copy = Allocate(matrix.Rows, matrix.Columns, matrix.Nonzeros);
        var (index, value) = (copy.Index, copy.Value);
        for (int j = 0, next = 0; j < matrix.Columns; j++)
        {
            foreach (var (row, entry) in new Line(matrix.Indices(j), matrix.Values(j)))
            {
                if (entry != 0)
                    (index[next], value[next++]) = (row, entry);
            }
            copy.Start[j + 1] = next;
        }
        return copy;
    }

    private static SparseMatrix Transpose(SparseMatrix matrix)
    {
        var transpose = Allocate(matrix.Columns, matrix.Rows, matrix.Nonzeros);
        var (start, index, value) = (transpose.Start, transpose.Index, transpose.Value);
        foreach (int row in matrix.Index.AsSpan(0, matrix.Nonzeros))
            start[row + 1]++;
        for (int row = 0; row < matrix.Rows; row++)
            start[row + 1] += start[row];

        var next = start[..^1];
        for (int j = 0; j < matrix.Columns; j++)
        {
            foreach (var (row, entry) in new Line(matrix.Indices(j), matrix.Values(j)))
            {
                int place = next[row]++;
                (index[place], value[place]) = (j, entry);
            }
        }
        return transpose;
    }
}
