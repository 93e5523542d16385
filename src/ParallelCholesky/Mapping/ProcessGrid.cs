namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>A rank in one row of the grid. A rank may have cells in several rows.</summary>
internal readonly record struct Cell(int Rank, int Row);

/// <summary>Consecutive ranks that share some stages of the top.</summary>
internal readonly record struct RankGroup(int First, int Count);

/// <summary>
/// The 2D process grid of the top. A grid column names one rank for each grid row. Each stage is mapped to a grid
/// column, which stores its columns of L. That column also fixes a grid row, which stores the stage's rows of L in all
/// earlier stages. So both operands of an update are whole slabs, and are sent without packing. Every group of ranks
/// has grid columns of its own, and a small group repeats its ranks down a column.
/// </summary>
internal sealed class ProcessGrid
{
    /// <summary>A set of rows fits in 64 bits.</summary>
    private const int MostRows = 64;

    /// <summary>The most ranks of a row that may hold the diagonal blocks of otherwise equal columns.</summary>
    private const int MostDiagonalOwners = 8;

    public ProcessGrid(int rows, int[] rowOfColumn, int[] ranks)
    {
        (Rows, RowOfColumn, Ranks) = (rows, rowOfColumn, ranks);
        int[] keys = [.. ranks.Select((rank, k) => rank * rows + k % rows)], distinct = [.. keys.Distinct().Order()];
        Cells = Array.ConvertAll(distinct, key => new Cell(key / rows, key % rows));
        CellNumbers = Array.ConvertAll(keys, key => Array.BinarySearch(distinct, key));
    }

    public int Rows { get; }

    public int Columns => RowOfColumn.Length;

    public int[] RowOfColumn { get; }

    /// <summary>Column by column, the rank in each row.</summary>
    public int[] Ranks { get; }

    /// <summary>All that occur, by rank and then by row.</summary>
    public Cell[] Cells { get; }

    /// <summary>Column by column, the index among <see cref="Cells"/> of each row.</summary>
    public int[] CellNumbers { get; }

    /// <summary>A grid with the columns of each group. The first group sets the number of rows.</summary>
    public static (ProcessGrid Grid, Dictionary<RankGroup, Range> Columns) For(IReadOnlyList<RankGroup> groups)
    {
        int rows = Math.Min((int)Math.Sqrt(groups[0].Count), MostRows);
        var (rowOfColumn, ranks, columns) = (new List<int>(), new List<int>(), new Dictionary<RankGroup, Range>());
        foreach (var group in groups.Distinct())
        {
            int first = rowOfColumn.Count;
            AddColumns(group, rows, rowOfColumn, ranks);
            columns[group] = first..rowOfColumn.Count;
        }
        return (new ProcessGrid(rows, [.. rowOfColumn], [.. ranks]), columns);
    }

    public int Rank(int row, int column) => Ranks[column * Rows + row];

    public int RowOf(int column) => RowOfColumn[column];

    public int DiagonalOwner(int column) => Rank(RowOf(column), column);

    /// <summary>
    /// Any number of ranks makes rows whose lengths differ by at most one. Each row divides the unit interval evenly
    /// among its ranks, and the rows divide it among themselves by their lengths. Every piece that these cuts leave is
    /// a column. A rank's columns are then neighbours, so it needs the slabs of at most two rows besides its own.
    /// <para>
    /// That alone would leave all diagonal blocks, and with them the critical path, to one rank in each row. But they
    /// and the slab below them need only their own row's slabs, which its other ranks receive too. So each column is
    /// repeated with those ranks in that place.
    /// </para>
    /// </summary>
    private static void AddColumns(RankGroup group, int gridRows, List<int> rowOfColumn, List<int> ranks)
    {
        int rows = Math.Min(gridRows, (int)Math.Sqrt(group.Count));
        int[] lengths = [.. Enumerable.Range(0, rows).Select(row => (group.Count - row + rows - 1) / rows)];
        long whole = (long)group.Count * lengths[0] * lengths[^1];
        long[] rowStarts = [.. lengths.Select((_, row) => whole / group.Count * lengths[..row].Sum())];
        var rankStarts = lengths.SelectMany(length => Enumerable.Range(0, length).Select(k => whole / length * k));
        foreach (long start in rowStarts.Concat(rankStarts).Distinct().Order())
        {
            int own = Array.FindLastIndex(rowStarts, rowStart => rowStart <= start);
            for (int shift = 0; shift < Math.Min(lengths[own], MostDiagonalOwners); shift++)
            {
                rowOfColumn.Add(own);
                for (int row = 0; row < gridRows; row++)
                {
                    int length = lengths[row % rows], place = (int)(start * length / whole) + (row == own ? shift : 0);
                    ranks.Add(group.First + place % length * rows + row % rows);
                }
            }
        }
    }
}
