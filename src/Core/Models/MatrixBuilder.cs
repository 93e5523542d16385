using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Models;

/// <summary>
/// Collects a sparse matrix in runs of entries, each for one column. Columns may come in any order and more than once.
/// Entries in one place are summed, and zeros are left out. To collect by rows, transpose the result.
/// </summary>
internal sealed class MatrixBuilder(int expectedEntries = 16)
{
    private const int InsertionSortUpTo = 24;

    private readonly GrowingArray<int> index = new(expectedEntries);
    private readonly GrowingArray<double> value = new(expectedEntries);
    private readonly GrowingArray<int> runStart = new(expectedEntries / 4);
    private readonly GrowingArray<int> runColumn = new(expectedEntries / 4);

    /// <summary>For each row, the place of its latest entry, or −1.</summary>
    private readonly GrowingArray<int> latest = new();
    private int currentStart;

    public int Count => index.Count;

    /// <summary>Hears the row, the column and the two terms of each sum.</summary>
    public Action<int, int, double, double>? Summed { get; init; }

    public void Open(int column)
    {
        runStart.Add(currentStart = Count);
        runColumn.Add(column);
    }

    /// <summary>Adds to the open run. Returns false if the run already had an entry in this row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int row, double entry)
    {
        if (row >= latest.Count)
            latest.Extend(row + 1, -1);
        ref int place = ref latest[row];
        if (place >= currentStart)
        {
            Summed?.Invoke(row, runColumn[runColumn.Count - 1], value[place], entry);
            value[place] += entry;
            return false;
        }
        place = Count;
        index.Add(row);
        value.Add(entry);
        return true;
    }

    /// <summary>The entry that a run has in a row, or zero.</summary>
    public double EntryOfRun(int run, int row) =>
        index.Span[Run(run)].IndexOf(row) is >= 0 and int place ? value[runStart[run] + place] : 0;

    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="repeated">Hears the row, the column and the later run of an entry that two runs share.</param>
    public SparseMatrix Build(int rows, int columns, Action<int, int, int>? repeated = null)
    {
        if (!HasOneRunPerColumn(columns))
            return Regrouped(columns, repeated).Build(rows, columns);

        var start = new int[columns + 1];
        int nonzeros = Count - value.Span.Count(0.0);
        var rowOf = GC.AllocateUninitializedArray<int>(nonzeros);
        var valueOf = GC.AllocateUninitializedArray<double>(nonzeros);
        for (int column = 0; column < columns; column++)
        {
            int first = start[column];
            start[column + 1] = first + CopySorted(Run(column), rowOf.AsSpan(first), valueOf.AsSpan(first));
        }
        return new SparseMatrix(rows, start, rowOf, valueOf);
    }

    private Range Run(int run) => runStart[run]..(run + 1 < runStart.Count ? runStart[run + 1] : Count);

    private bool HasOneRunPerColumn(int columns)
    {
        int run = 0;
        while (run < runColumn.Count && runColumn[run] == run)
            run++;
        return run == columns && run == runColumn.Count;
    }

    private MatrixBuilder Regrouped(int columns, Action<int, int, int>? repeated)
    {
        var firstRun = new int[columns];
        var nextRun = new int[runColumn.Count];
        Array.Fill(firstRun, -1);
        for (int run = runColumn.Count - 1; run >= 0; run--)
            (nextRun[run], firstRun[runColumn[run]]) = (firstRun[runColumn[run]], run);

        var regrouped = new MatrixBuilder(Count) { Summed = Summed };
        for (int column = 0; column < columns; column++)
        {
            regrouped.Open(column);
            for (int run = firstRun[column]; run >= 0; run = nextRun[run])
            {
                for (int k = runStart[run], end = Run(run).End.Value; k < end; k++)
                {
                    if (!regrouped.Add(index[k], value[k]))
                        repeated?.Invoke(index[k], column, run);
                }
            }
        }
        return regrouped;
    }

    private int CopySorted(Range run, Span<int> rowOf, Span<double> valueOf)
    {
        ReadOnlySpan<int> rows = index.Span[run];
        ReadOnlySpan<double> values = value.Span[run];
        bool insert = rows.Length <= InsertionSortUpTo, sorted = true;
        int count = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            if (values[k] == 0)
                continue;
            int row = rows[k], place = count++;
            for (; insert && place > 0 && rowOf[place - 1] > row; place--)
                (rowOf[place], valueOf[place]) = (rowOf[place - 1], valueOf[place - 1]);
            sorted &= place == 0 || rowOf[place - 1] < row;
            (rowOf[place], valueOf[place]) = (row, values[k]);
        }
        if (!sorted)
            rowOf[..count].Sort(valueOf[..count]);
        return count;
    }
}
