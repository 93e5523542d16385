using System.Runtime.InteropServices;
using ParallelLp.Simplex.Factorisation;
using Entries = System.Collections.Generic.List<(int Index, ulong Value)>;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Gaussian elimination modulo a prime. After the singletons, Markowitz's rule chooses the pivots while the active
/// submatrix is sparse, and the rest is factored as a dense matrix. Rows and columns that depend on the others are left
/// without a pivot.
/// </summary>
internal sealed class ModularElimination
{
    /// <summary>The rows and columns that are searched for each pivot.</summary>
    private const int SearchedLines = 4;

    private const double DenseShare = 0.3;

    /// <summary>A row is long if it has this many times more entries than the root of the nucleus's order.</summary>
    private const int LongRow = 10;

    /// <summary>The counted work of choosing and inverting a pivot.</summary>
    private const int PivotWork = 300;

    private readonly ModularLu factor;
    private readonly PrimeField field;
    private readonly WorkMeter meter;
    private readonly Entries[] rows;
    private readonly Entries?[] multipliers;
    private readonly List<int>[] columns;
    private readonly CountBuckets rowsByCount = new(), columnsByCount = new();

    /// <summary>The pivot row by column, and for each of its columns, the last row that was seen to have it.</summary>
    private readonly (ulong Value, int SeenIn)[] scattered;

    /// <summary>
    /// Nearly every step would pass over the whole of a long row. So those stay out of the active submatrix until its
    /// sparse steps are over, and then meet them all at once.
    /// </summary>
    private readonly List<int> longRows = [];

    private readonly int singletonSteps;
    private readonly int nucleusOrder;
    private long nonzeros;

    public ModularElimination(SparseRows<ulong> matrix, ModularLu factor, WorkMeter meter)
    {
        int order = matrix.Count;
        (this.factor, field, this.meter) = (factor, factor.Field, meter);
        (rows, multipliers, columns) = (new Entries[order], new Entries[order], new List<int>[order]);
        scattered = new (ulong, int)[order];
        var singletons = new ModularSingletons(matrix, factor);
        singletons.Run();
        (singletonSteps, nucleusOrder) = (singletons.Count, order - singletons.Count);

        // Lines with no entries share one list, since they never get any.
        List<int> noRows = [];
        Array.Fill(rows, []);
        Array.Fill(columns, noRows);
        rowsByCount.Reset(order, order);
        columnsByCount.Reset(order, order);
        for (int row = 0; row < order; row++)
        {
            if (singletons.HasPivot(row))
                continue;
            (rows[row], multipliers[row]) = (new Entries(matrix[row].Length), singletons.Multipliers(row, []));
            foreach (var (column, value) in matrix[row])
            {
                if (!singletons.IsLeft((column, value)))
                    continue;
                if (columns[column] == noRows)
                    columns[column] = [];
                rows[row].Add((column, value));
            }
            if (rows[row].Count > LongRow * Math.Sqrt(nucleusOrder))
                longRows.Add(row);
            else
                Activate(row);
        }
        for (int column = 0; column < order; column++)
        {
            if (columns[column] != noRows)
                columnsByCount.Place(column, columns[column].Count);
        }
        meter.Add(10L * matrix.Nonzeros + 50L * order);
    }

    public void Run()
    {
        for (double left = nucleusOrder; nonzeros > 0 && nonzeros < DenseShare * left * left; left--)
        {
            var (row, column) = ChoosePivot();
            Eliminate(row, column);
            meter.Check();
        }
        var dense = new ulong[columns.Length];
        foreach (int row in longRows)
            CatchUp(row, dense);
        FinishDensely(dense);
    }

    private void Activate(int row)
    {
        foreach (var (column, _) in rows[row])
            columns[column].Add(row);
        nonzeros += rows[row].Count;
        rowsByCount.Place(row, rows[row].Count);
    }

    /// <summary>Reduces a long row by the steps that it has missed. The dense row is zero before and after.</summary>
    private void CatchUp(int row, ulong[] dense)
    {
        foreach (var (column, value) in rows[row])
            dense[column] = value;
        factor.Reduce(dense, singletonSteps, multipliers[row]!);
        rows[row].Clear();
        for (int column = 0; column < dense.Length; column++)
        {
            if (dense[column] != 0)
                rows[row].Add((column, dense[column]));
        }
        Array.Clear(dense);
        Activate(row);
        meter.Add(factor.SolveWork);
        meter.Check();
    }

    private void Insert(int row, int column, ulong value)
    {
        rows[row].Add((column, value));
        columns[column].Add(row);
        nonzeros++;
    }

    private void Unlist(int row, int column)
    {
        var list = columns[column];
        list[list.IndexOf(row)] = list[^1];
        list.RemoveAt(list.Count - 1);
        nonzeros--;
    }

    /// <summary>The entry of the shortest lines that can cause the least fill.</summary>
    private (int Row, int Column) ChoosePivot()
    {
        var (best, leastFill, searched) = ((-1, -1), long.MaxValue, 0);
        void Consider(int row, int column)
        {
            long fill = (rows[row].Count - 1L) * (columns[column].Count - 1L);
            if (fill < leastFill)
                (best, leastFill) = ((row, column), fill);
        }

        for (int count = 1; count <= rows.Length; count++)
        {
            for (int column = columnsByCount.First(count); column >= 0; column = columnsByCount.Next(column))
            {
                foreach (int row in columns[column])
                    Consider(row, column);
                if (++searched >= SearchedLines || leastFill <= (count - 1L) * (count - 1L))
                    return best;
            }
            for (int row = rowsByCount.First(count); row >= 0; row = rowsByCount.Next(row))
            {
                foreach (var (column, _) in rows[row])
                    Consider(row, column);
                if (++searched >= SearchedLines || leastFill <= (count - 1L) * count)
                    return best;
            }
        }
        return best;
    }

    private void Eliminate(int pivotRow, int pivotColumn)
    {
        ulong inverse = factor.Invert(Take(rows[pivotRow], pivotColumn));
        Unlist(pivotRow, pivotColumn);
        var rest = CollectionsMarshal.AsSpan(rows[pivotRow]);
        foreach (var (column, value) in rest)
        {
            scattered[column] = (value, -1);
            Unlist(pivotRow, column);
        }
        foreach (int row in columns[pivotColumn])
        {
            ulong multiplier = field.Multiply(Take(rows[row], pivotColumn), inverse);
            (multipliers[row] ??= []).Add((pivotRow, multiplier));
            if (!rest.IsEmpty)
                Subtract(row, multiplier, rest);
            rowsByCount.Place(row, rows[row].Count);
            nonzeros--;
        }
        foreach (var (column, _) in rest)
        {
            scattered[column] = default;
            columnsByCount.Place(column, columns[column].Count);
        }
        factor.AddPivot(pivotRow, pivotColumn, inverse, CollectionsMarshal.AsSpan(multipliers[pivotRow]), rest);
        rows[pivotRow].Clear();
        columns[pivotColumn].Clear();
        rowsByCount.Remove(pivotRow);
        columnsByCount.Remove(pivotColumn);
        meter.Add(PivotWork);
    }

    /// <summary>Removes an entry from a row, and returns its value.</summary>
    private ulong Take(Entries row, int column)
    {
        int place = 0;
        while (row[place].Index != column)
            place++;
        ulong value = row[place].Value;
        row[place] = row[^1];
        row.RemoveAt(row.Count - 1);
        meter.Add(place);
        return value;
    }

    /// <summary>Takes a multiple of the pivot row, which has been scattered, from another.</summary>
    private void Subtract(int row, ulong multiplier, ReadOnlySpan<(int Index, ulong Value)> pivotRow)
    {
        var entries = CollectionsMarshal.AsSpan(rows[row]);
        int kept = 0;
        foreach (var (column, before) in entries)
        {
            ulong value = before;
            ref var pivot = ref scattered[column];
            if (pivot.Value != 0)
                (value, pivot.SeenIn) = (field.Subtract(value, field.Multiply(multiplier, pivot.Value)), row);
            if (value != 0)
                entries[kept++] = (column, value);
            else
                Unlist(row, column);
        }
        CollectionsMarshal.SetCount(rows[row], kept);
        foreach (var (column, value) in pivotRow)
        {
            if (scattered[column].SeenIn != row)
                Insert(row, column, field.Subtract(0, field.Multiply(multiplier, value)));
        }
        meter.Add(2L * entries.Length + 4L * pivotRow.Length);
    }

    /// <summary>
    /// Doolittle's method: each row in turn is reduced by the earlier ones, with one dot product for each entry.
    /// </summary>
    private void FinishDensely(ulong[] dense)
    {
        int[] left = [.. Enumerable.Range(0, columns.Length).Where(column => columns[column].Count > 0)];
        var upper = new ulong[columns.Length][];
        foreach (int column in left)
            upper[column] = new ulong[left.Length];
        var (lower, rest) = (new ulong[left.Length], new Entries());
        List<(int Row, ulong Inverse)> pivots = [];
        foreach (int row in Enumerable.Range(0, rows.Length).Where(row => rows[row].Count > 0))
        {
            foreach (var (column, value) in rows[row])
                dense[column] = value;
            var (rank, earlier) = (pivots.Count, multipliers[row] ?? []);
            rest.Clear();
            for (int k = 0; k < left.Length; k++)
            {
                int column = left[k];
                ulong eliminated = field.Dot(lower.AsSpan(0, Math.Min(k, rank)), upper[column]);
                ulong value = field.Subtract(dense[column], eliminated);
                dense[column] = 0;
                if (k < rank)
                    lower[k] = field.Multiply(value, pivots[k].Inverse);
                else
                    upper[column][rank] = value;
                if (value != 0)
                    (k < rank ? earlier : rest).Add(k < rank ? (pivots[k].Row, lower[k]) : (column, value));
            }
            meter.Add((long)rank * (left.Length - rank / 2) + 8L * left.Length + PivotWork);
            meter.Check();
            if (rest.Count == 0)
                continue;

            var (pivotColumn, inverse) = (rest[0].Index, field.Invert(rest[0].Value));
            left[Array.IndexOf(left, pivotColumn)] = left[rank];
            left[rank] = pivotColumn;
            pivots.Add((row, inverse));
            factor.AddPivot(
                row, pivotColumn, inverse, CollectionsMarshal.AsSpan(earlier), CollectionsMarshal.AsSpan(rest)[1..]);
        }
    }
}
