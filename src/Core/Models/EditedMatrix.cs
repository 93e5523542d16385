using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Models;

/// <summary>
/// A matrix and the edits since it was built: rows added below it, and entries set anywhere. An edit takes time in
/// proportion to its own size, and all of them are applied in one pass. Rows and columns are given by their slots.
/// </summary>
internal sealed class EditedMatrix(SparseMatrix built)
{
    private readonly MatrixBuilder addedRows = new();
    private readonly Dictionary<int, Dictionary<int, double>> setInColumn = [];
    private int addedCount;

    public SparseMatrix Built => built;

    public bool HasEdits => addedCount > 0 || setInColumn.Count > 0;

    public double this[int row, int column]
    {
        get
        {
            if (setInColumn.TryGetValue(column, out var set) && set.TryGetValue(row, out double entry))
                return entry;
            if (row >= built.Rows)
                return addedRows.EntryOfRun(row - built.Rows, column);
            int place = column < built.Columns ? built.Indices(column).BinarySearch(row) : -1;
            return place < 0 ? 0 : built.Values(column)[place];
        }
        set
        {
            if (!setInColumn.TryGetValue(column, out var set))
                setInColumn[column] = set = [];
            set[row] = value;
        }
    }

    public void AddRow(ReadOnlySpan<(double Coefficient, Variable Variable)> terms)
    {
        addedRows.Open(addedCount++);
        foreach (var (coefficient, variable) in terms)
            addedRows.Add(variable.Line!.Slot, coefficient);
    }

    /// <summary>The matrix with the edits, and without the rows and columns that were removed.</summary>
    public SparseMatrix Apply(ModelLines rows, ModelLines columns)
    {
        var added = addedRows.Build(columns.Slots, addedCount).Transposed;
        var rowIndex = rows.IndexOfSlots();
        int most = built.Nonzeros + added.Nonzeros + setInColumn.Values.Sum(set => set.Count), count = 0;
        var (start, index, value) = (new int[columns.Count + 1], new int[most], new double[most]);
        foreach (var column in columns.All)
        {
            int first = count;
            var set = setInColumn.GetValueOrDefault(column.Slot);
            if (column.Slot < built.Columns)
                CopyUnlessSet(built.Indices(column.Slot), built.Values(column.Slot), 0, set);
            CopyUnlessSet(added.Indices(column.Slot), added.Values(column.Slot), built.Rows, set);
            if (set is not null)
            {
                foreach (var (row, entry) in set)
                    Put(row, entry);
                Array.Sort(index, value, first, count - first);
            }
            start[column.Place + 1] = count;
        }
        Array.Resize(ref index, count);
        Array.Resize(ref value, count);
        return new SparseMatrix(rows.Count, start, index, value);

        void CopyUnlessSet(ReadOnlySpan<int> at, ReadOnlySpan<double> entries, int offset, Dictionary<int, double>? set)
        {
            if (set is null && offset == 0 && rows.Count == rows.Slots)
            {
                at.CopyTo(index.AsSpan(count));
                entries.CopyTo(value.AsSpan(count));
                count += at.Length;
                return;
            }
            for (int k = 0; k < at.Length; k++)
            {
                if (set?.ContainsKey(offset + at[k]) != true)
                    Put(offset + at[k], entries[k]);
            }
        }

        void Put(int slot, double entry)
        {
            if (rowIndex[slot] >= 0 && entry != 0)
            {
                (index[count], value[count]) = (rowIndex[slot], entry);
                count++;
            }
        }
    }
}
