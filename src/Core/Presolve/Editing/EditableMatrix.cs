using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>A sparse matrix kept both by rows and by columns. Lines keep their numbers when others go.</summary>
internal sealed class EditableMatrix
{
    private readonly SparseMatrix original;
    private readonly LineStore rows;
    private readonly LineStore columns;
    private readonly bool[] rowRemoved;
    private readonly bool[] columnRemoved;
    private bool isEdited;

    public EditableMatrix(SparseMatrix matrix, SpareEntries? spare = null)
    {
        original = matrix;
        rowRemoved = new bool[matrix.Rows];
        columnRemoved = new bool[matrix.Columns];
        (rows, columns) = LineStore.Of(matrix, rowRemoved, columnRemoved, spare ?? new());
        (RowsLeft, ColumnsLeft) = (matrix.Rows, matrix.Columns);
        for (int row = 0; row < matrix.Rows; row++)
            Nonzeros += rows.Count(row);
    }

    public int RowsLeft { get; private set; }

    public int ColumnsLeft { get; private set; }

    public int Nonzeros { get; private set; }

    public double this[int row, int column] =>
        rows.Count(row) < columns.Count(column) ? rows.Get(row, column) : columns.Get(column, row);

    public bool HasRow(int row) => !rowRemoved[row];

    public bool HasColumn(int column) => !columnRemoved[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Row(int row) => rows[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
        isEdited = true;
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
        if (!isEdited && Nonzeros == original.Nonzeros && (RowsLeft, ColumnsLeft) == (original.Rows, original.Columns))
            return original;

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

    /// <inheritdoc cref="LineStore.ReturnTo"/>
    public void ReturnTo(SpareEntries spare)
    {
        columns.ReturnTo(spare);
        rows.ReturnTo(spare);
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
}
