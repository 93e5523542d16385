using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using Entries = System.Collections.Generic.List<(int Index, ulong Value)>;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// Takes the pivots that are alone in their column, and then those alone in their row. They change no other entry, so
/// they need no active submatrix, and in most bases they leave little.
/// </summary>
internal sealed class ModularSingletons(SparseRows<ulong> matrix, ModularLu factor)
{
    private readonly bool[] hasPivot = new bool[matrix.Count];

    /// <summary>Each column's pivot. Its inverse is zero until it has one.</summary>
    private readonly (int Row, ulong Inverse)[] pivotOf = new (int, ulong)[matrix.Count];

    private readonly Stack<int> singletons = [];
    private readonly Entries scratch = [];

    public int Count { get; private set; }

    public void Run()
    {
        TakeColumnSingletons();
        TakeRowSingletons();
    }

    public bool HasPivot(int row) => hasPivot[row];

    /// <summary>Whether an entry of a row with no pivot is still to be eliminated.</summary>
    public bool IsLeft((int Column, ulong Value) entry) => entry.Value != 0 && pivotOf[entry.Column].Inverse == 0;

    /// <summary>Lists the multiples of the row singletons that clear their columns from a row.</summary>
    public Entries Multipliers(int row, Entries list)
    {
        list.Clear();
        foreach (var (column, value) in matrix[row])
        {
            if (value != 0 && pivotOf[column] is (var pivotRow, not 0 and var inverse))
                list.Add((pivotRow, factor.Field.Multiply(value, inverse)));
        }
        return list;
    }

    /// <summary>The exclusive or of a column's rows names the last one that is left.</summary>
    private void TakeColumnSingletons()
    {
        var left = new (int Count, int Names)[matrix.Count];
        for (int row = 0; row < matrix.Count; row++)
        {
            foreach (var (column, value) in matrix[row])
            {
                if (value != 0)
                    left[column] = (left[column].Count + 1, left[column].Names ^ row);
            }
        }
        for (int first = 0; first < left.Length; first++)
        {
            for (singletons.Push(first); singletons.TryPop(out int column);)
            {
                var (count, row) = left[column];
                if (count != 1)
                    continue;
                ulong pivot = 0;
                scratch.Clear();
                foreach (var (other, value) in matrix[row])
                {
                    if (value == 0)
                        continue;
                    if ((left[other] = (left[other].Count - 1, left[other].Names ^ row)).Count == 1)
                        singletons.Push(other);
                    if (other == column)
                        pivot = value;
                    else
                        scratch.Add((other, value));
                }
                AddPivot(row, column, pivot, [], CollectionsMarshal.AsSpan(scratch));
            }
        }
    }

    private void TakeRowSingletons()
    {
        var left = new int[matrix.Count];
        List<int> columnOf = [], rowOf = [];
        for (int row = 0; row < matrix.Count; row++)
        {
            foreach (var (column, value) in hasPivot[row] ? [] : matrix[row])
            {
                if (value == 0)
                    continue;
                columnOf.Add(column);
                rowOf.Add(row);
                left[row]++;
            }
        }

        var byColumn = new Buckets(CollectionsMarshal.AsSpan(columnOf), matrix.Count);
        for (int first = 0; first < left.Length; first++)
        {
            for (singletons.Push(first); singletons.TryPop(out int row);)
            {
                if (left[row] != 1)
                    continue;
                int place = 0;
                while (!IsLeft(matrix[row][place]))
                    place++;
                var (column, pivot) = matrix[row][place];
                AddPivot(row, column, pivot, CollectionsMarshal.AsSpan(Multipliers(row, scratch)), []);
                foreach (int entry in byColumn[column])
                {
                    if (--left[rowOf[entry]] == 1)
                        singletons.Push(rowOf[entry]);
                }
            }
        }
    }

    private void AddPivot(
        int row, int column, ulong pivot, ReadOnlySpan<(int, ulong)> multipliers, ReadOnlySpan<(int, ulong)> rest)
    {
        (hasPivot[row], pivotOf[column]) = (true, (row, factor.Invert(pivot)));
        factor.AddPivot(row, column, pivotOf[column].Inverse, multipliers, rest);
        Count++;
    }
}
