using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Deals some columns of a matrix into clusters that meet few rows, and so have many dependent columns. A cluster grows
/// greedily, by the column that adds the fewest rows. Of equal ones it takes the first met, which keeps it round.
/// </summary>
internal sealed class ColumnClusters
{
    /// <summary>Columns that would add this many rows or more count as equal.</summary>
    private const int MostNewRows = 15;

    private readonly SparseMatrix matrix;
    private readonly SparseMatrix byRow;
    private readonly List<int> columns;
    private readonly int size;
    private readonly WorkMeter meter;
    private readonly bool[] isDealt;
    private readonly bool[] hasRow;

    /// <summary>For each column, by its place in the list, its short rows that the cluster does not have.</summary>
    private readonly int[] newRows;

    /// <summary>The neighbours by that number. One is queued again whenever it falls.</summary>
    private readonly Queue<int>[] neighbours = new Queue<int>[MostNewRows + 1];

    private int seed;

    public ColumnClusters(SparseMatrix matrix, List<int> columns, int size, WorkMeter meter)
    {
        (this.matrix, this.columns, this.size, this.meter) = (matrix, columns, size, meter);
        (isDealt, hasRow, newRows) = (new bool[columns.Count], new bool[matrix.Rows], new int[columns.Count]);
        byRow = matrix.TransposeOf(columns);
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (int place in Neighbours(row))
                newRows[place]++;
        }
        foreach (ref var queue in neighbours.AsSpan())
            queue = [];
        meter.Add(6L * byRow.Nonzeros + 4L * matrix.Rows);
    }

    /// <summary>The next cluster's columns and all their rows, both ascending. It is empty after the last.</summary>
    public (List<int> Columns, List<int> Rows) Next()
    {
        List<int> cluster = [], rows = [];
        while (cluster.Count < size && Nearest() is >= 0 and int place)
        {
            isDealt[place] = true;
            cluster.Add(columns[place]);
            foreach (int row in matrix.Indices(columns[place]))
            {
                if (!hasRow[row])
                    Add(row, rows);
            }
        }

        foreach (int row in rows)
        {
            hasRow[row] = false;
            foreach (int place in Neighbours(row))
                newRows[place]++;
        }
        Array.ForEach(neighbours, queue => queue.Clear());
        cluster.Sort();
        rows.Sort();
        return (cluster, rows);
    }

    /// <summary>A row that would fill much of a cluster says nothing about nearness.</summary>
    private ReadOnlySpan<int> Neighbours(int row) => byRow.Count(row) <= size / 4 ? byRow.Indices(row) : [];

    private void Add(int row, List<int> rows)
    {
        hasRow[row] = true;
        rows.Add(row);
        var places = Neighbours(row);
        foreach (int place in places)
        {
            int left = --newRows[place];
            if (!isDealt[place])
                neighbours[Math.Min(left, MostNewRows)].Enqueue(place);
        }
        meter.Add(20 + 4L * places.Length);
    }

    /// <summary>With no neighbour left, it is the first column that is. Returns −1 if all are dealt.</summary>
    private int Nearest()
    {
        foreach (var queue in neighbours)
        {
            while (queue.TryDequeue(out int place))
            {
                if (!isDealt[place])
                    return place;
            }
        }
        while (seed < isDealt.Length && isDealt[seed])
            seed++;
        return seed < isDealt.Length ? seed : -1;
    }
}
