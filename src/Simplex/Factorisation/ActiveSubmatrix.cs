using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// The part of a matrix that Gaussian elimination has yet to pivot on: its values by column, and its pattern by row.
/// Rows and columns are numbered from zero within it, which keeps a small nucleus of a large basis in the cache.
/// </summary>
internal sealed class ActiveSubmatrix(WorkMeter meter)
{
    /// <summary>A difference below this share of its first term is taken for an exact cancellation.</summary>
    private const double Cancellation = 4e-15;

    /// <summary>A vectorised search passes over about this many indices in the time that a loop visits one.</summary>
    private const int SearchSpeed = 8;

    /// <summary>
    /// A longer row is not searched for each entry that it loses, which would take quadratic time. Its pattern keeps
    /// such entries until the row is next needed.
    /// </summary>
    private const int LongRow = 256;

    /// <summary>Each line starts with room for this much fill.</summary>
    private const int SpareRoom = 2;

    private const double Unknown = -1;

    private readonly SparseLines patterns = new(meter.Memory, withValues: false);
    private readonly List<int> rowNames = [];
    private readonly List<int> columnNames = [];
    private double[] firstSize = [];
    private double[] largest = [];
    private int[] rowCount = [];
    private bool[] isInPattern = [];

    /// <summary>The number here of each row of the whole matrix, or −1.</summary>
    private int[] localRow = [];

    // The pivot column during a step: its rows and multipliers, each row's place in that list (or −1), and for each
    // place the last column that already had an entry there.
    private int[] pivotRows = [];
    private double[] multipliers = [];
    private int[] placeOfRow = [];
    private int[] metBy = [];

    public SparseLines Columns { get; } = new(meter.Memory);

    public CountBuckets ColumnsByCount { get; } = new();

    public CountBuckets RowsByCount { get; } = new();

    /// <summary>The number, in the whole matrix, of each row here.</summary>
    public List<int> RowNames => rowNames;

    public List<int> ColumnNames => columnNames;

    public long Entries { get; private set; }

    /// <summary>The rows that still have entries.</summary>
    public int RowsLeft { get; private set; }

    public int ColumnsLeft { get; private set; }

    /// <summary>Takes the rows and columns that have no pivot yet.</summary>
    public void Load(SparseMatrix matrix, ReadOnlySpan<int> chosen, PivotSequence steps, bool sizeIsOfWholeColumn)
    {
        Reserve(matrix.Rows - steps.Count, chosen.Length - steps.Count);
        if (localRow.Length < matrix.Rows)
            localRow = GC.AllocateUninitializedArray<int>(matrix.Rows);
        for (int row = 0; row < matrix.Rows; row++)
        {
            localRow[row] = steps.StepOfRow[row] < 0 ? rowNames.Count : -1;
            if (localRow[row] >= 0)
                rowNames.Add(row);
        }

        Array.Clear(rowCount, 0, rowNames.Count);
        Columns.Reset(chosen.Length - steps.Count);
        long room = 0;
        for (int name = 0; name < chosen.Length; name++)
            room += steps.StepOfColumn[name] < 0 ? matrix.Count(chosen[name]) + SpareRoom : 0;
        Columns.Reserve(WithRoomToMove(room));
        for (int name = 0; name < chosen.Length; name++)
        {
            if (steps.StepOfColumn[name] >= 0)
                continue;
            int column = columnNames.Count;
            columnNames.Add(name);
            var rows = matrix.Indices(chosen[name]);
            var values = matrix.Values(chosen[name]);
            Columns.Open(column, rows.Length + SpareRoom);
            for (int k = 0; k < rows.Length; k++)
            {
                if (localRow[rows[k]] is >= 0 and int row && values[k] != 0)
                {
                    Columns.Append(column, row, values[k]);
                    rowCount[row]++;
                }
            }
            largest[column] = Unknown;
            firstSize[column] = DenseVectors.Largest(sizeIsOfWholeColumn ? values : Columns.Values(column));
        }
        Link();
    }

    /// <summary>The largest magnitude that a column had before elimination.</summary>
    public double FirstSize(int column) => firstSize[column];

    public double Largest(int column)
    {
        if (largest[column] == Unknown)
        {
            largest[column] = DenseVectors.Largest(Columns.Values(column));
            meter.Add(Columns.Count(column) / 2);
        }
        return largest[column];
    }

    public int RowCount(int row) => rowCount[row];

    /// <summary>The columns in which a row has entries.</summary>
    public ReadOnlySpan<int> Row(int row)
    {
        if (patterns.Count(row) > rowCount[row])
            DropLostEntries(row);
        return patterns.Indices(row);
    }

    public double At(int row, int column) => Columns.Values(column)[Find(Columns.Indices(column), row)];

    /// <summary>Takes a column out, as one that gets no pivot.</summary>
    public void Discard(int column)
    {
        foreach (int row in Columns.Indices(column))
        {
            RemoveFromRow(row, column);
            RelistRow(row);
        }
        Entries -= Columns.Count(column);
        Columns.Empty(column);
        RelistColumn(column);
    }

    /// <summary>One step of elimination, whose column of L and row of U are added to the sequence.</summary>
    public void Eliminate(int pivotRow, int pivotColumn, PivotSequence steps)
    {
        int width = Row(pivotRow).Length;
        double pivot = TakeEntry(pivotRow, pivotColumn);
        int step = steps.Add(rowNames[pivotRow], columnNames[pivotColumn], pivot);
        int height = TakePivotColumn(pivotColumn, pivot);
        steps.LowerColumns.Open(step, height);
        for (int k = 0; k < height; k++)
            steps.LowerColumns.Append(step, rowNames[pivotRows[k]], multipliers[k]);

        // Fill can move the pool of row patterns, so the pivot row is looked up afresh for each column.
        steps.UpperRows.Open(step, width - 1);
        for (int k = 0; k < width; k++)
        {
            int column = patterns.Indices(pivotRow)[k];
            if (column == pivotColumn)
                continue;
            double entry = TakeEntry(pivotRow, column);
            steps.UpperRows.Append(step, columnNames[column], entry);
            if (height > 0)
                SubtractPivotColumn(column, entry, height);
            largest[column] = Unknown;
            RelistColumn(column);
        }

        rowCount[pivotRow] = 0;
        RelistRow(pivotRow);
        foreach (int row in pivotRows.AsSpan(0, height))
        {
            placeOfRow[row] = -1;
            RelistRow(row);
        }
        meter.Add(20L * (height + width));
    }

    /// <summary>A line that outgrows its room moves to the end of the pool.</summary>
    private static long WithRoomToMove(long entries) => Math.Min(entries + entries / 2, Array.MaxLength);

    /// <summary>The next basis may have a somewhat larger nucleus, so there is room for that too.</summary>
    private void Reserve(int rows, int columns)
    {
        if (placeOfRow.Length < rows)
        {
            rows += rows / 8;
            (pivotRows, multipliers, metBy) = (new int[rows], new double[rows], new int[rows]);
            (placeOfRow, rowCount, rowNames.Capacity) = (new int[rows], new int[rows], rows);
        }
        if (largest.Length < columns)
        {
            columnNames.Capacity = columns += columns / 8;
            (largest, firstSize, isInPattern) = (new double[columns], new double[columns], new bool[columns]);
        }
        rowNames.Clear();
        columnNames.Clear();
    }

    /// <summary>Builds the row patterns and the buckets from the columns.</summary>
    private void Link()
    {
        (RowsLeft, ColumnsLeft, Entries) = (rowNames.Count, columnNames.Count, 0);
        int longest = Math.Max(RowsLeft, ColumnsLeft);
        Array.Fill(placeOfRow, -1, 0, RowsLeft);
        RowsByCount.Reset(RowsLeft, longest);
        ColumnsByCount.Reset(ColumnsLeft, longest);
        patterns.Reset(RowsLeft);
        long room = (long)SpareRoom * RowsLeft;
        foreach (int count in rowCount.AsSpan(0, RowsLeft))
            room += count;
        patterns.Reserve(WithRoomToMove(room));
        for (int row = 0; row < rowNames.Count; row++)
            patterns.Open(row, rowCount[row] + SpareRoom);
        for (int column = 0; column < columnNames.Count; column++)
        {
            foreach (int row in Columns.Indices(column))
                patterns.Append(row, column);
            Entries += Columns.Count(column);
            RelistColumn(column);
        }
        for (int row = 0; row < rowNames.Count; row++)
            RelistRow(row);
        meter.Add(8 * Entries);
    }

    private double TakeEntry(int row, int column)
    {
        int place = Find(Columns.Indices(column), row);
        double entry = Columns.Values(column)[place];
        Columns.RemoveAt(column, place);
        Entries--;
        return entry;
    }

    private int TakePivotColumn(int column, double pivot)
    {
        var rows = Columns.Indices(column);
        var values = Columns.Values(column);
        for (int k = 0; k < rows.Length; k++)
        {
            (pivotRows[k], multipliers[k], metBy[k], placeOfRow[rows[k]]) = (rows[k], values[k] / pivot, -1, k);
            RemoveFromRow(rows[k], column);
        }
        Entries -= rows.Length;
        Columns.Empty(column);
        RelistColumn(column);
        return rows.Length;
    }

    /// <summary>column −= entry × the multipliers: first where the column has entries, and then the fill.</summary>
    private void SubtractPivotColumn(int column, double entry, int height)
    {
        int before = Columns.Count(column);
        if (before > 4 * SearchSpeed && height < SearchSpeed)
        {
            for (int k = 0; k < height; k++)
            {
                if (Find(Columns.Indices(column), pivotRows[k]) is >= 0 and int place)
                    Subtract(column, place, k, entry);
            }
        }
        else
        {
            // Downward, because a cancelled entry is replaced by the last one.
            var rows = Columns.Indices(column);
            var placeOf = placeOfRow;
            for (int place = rows.Length - 1; place >= 0; place--)
            {
                if (placeOf[rows[place]] is >= 0 and int k)
                    Subtract(column, place, k, entry);
            }
            meter.Add(before);
        }

        for (int k = 0; k < height; k++)
        {
            if (metBy[k] == column)
                continue;
            Columns.Append(column, pivotRows[k], -multipliers[k] * entry);
            patterns.Append(pivotRows[k], column);
            rowCount[pivotRows[k]]++;
        }
        Entries += Columns.Count(column) - before;
        meter.Add(4L * height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int column, int place, int k, double entry)
    {
        ref double value = ref Columns.Value[Columns.Extents[column].Start + place];
        double old = value;
        value = old - multipliers[k] * entry;
        metBy[k] = column;
        if (Math.Abs(value) <= Cancellation * Math.Abs(old))
            Cancel(column, place, pivotRows[k]);
    }

    private void Cancel(int column, int place, int row)
    {
        Columns.RemoveAt(column, place);
        RemoveFromRow(row, column);
    }

    private void RemoveFromRow(int row, int column)
    {
        rowCount[row]--;
        if (patterns.Count(row) <= LongRow)
            patterns.RemoveAt(row, Find(patterns.Indices(row), column));
    }

    /// <summary>An entry that was lost and then filled again is listed twice, and kept once.</summary>
    private void DropLostEntries(int row)
    {
        meter.Add(8L * patterns.Count(row));
        for (int k = patterns.Count(row) - 1; k >= 0; k--)
        {
            int column = patterns.Indices(row)[k];
            if (isInPattern[column] || Find(Columns.Indices(column), row) < 0)
                patterns.RemoveAt(row, k);
            else
                isInPattern[column] = true;
        }
        foreach (int column in patterns.Indices(row))
            isInPattern[column] = false;
    }

    private int Find(ReadOnlySpan<int> line, int index)
    {
        meter.Add(line.Length / (2 * SearchSpeed));
        return line.IndexOf(index);
    }

    private void RelistRow(int row) => RowsLeft -= Relist(RowsByCount, row, rowCount[row]);

    private void RelistColumn(int column) => ColumnsLeft -= Relist(ColumnsByCount, column, Columns.Count(column));

    /// <summary>Returns 1 if the line has become empty. It then never gets an entry again.</summary>
    private static int Relist(CountBuckets buckets, int line, int count)
    {
        if (count > 0)
            buckets.Place(line, count);
        else
            buckets.Remove(line);
        return count > 0 ? 0 : 1;
    }
}
