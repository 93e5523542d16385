namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>
/// The ranks that hold the top, as a grid whose rows divide its columns. A stage's columns go to one grid column c, and
/// its rows to grid row c mod Rows. So both operands of any update are whole slabs, and are sent from where they lie.
/// </summary>
internal readonly record struct ProcessGrid(int Rows, int Columns)
{
    /// <summary>A squarer grid sends less, which is worth leaving a few of many ranks out.</summary>
    private const double LeastShareUsed = 0.93;

    public int Size => Rows * Columns;

    /// <summary>A grid for at most so many ranks, and a square one where only fewer are worth using.</summary>
    public static ProcessGrid For(int ranks, double worthUsing)
    {
        if (worthUsing < ranks)
        {
            int side = (int)Math.Sqrt(worthUsing);
            return side > 1 ? new ProcessGrid(side, side) : new ProcessGrid(1, Math.Max((int)worthUsing, 1));
        }
        int rows = (int)Math.Sqrt(ranks);
        while (ranks - ranks % (rows * rows) < LeastShareUsed * ranks)
            rows--;
        return new ProcessGrid(rows, ranks / (rows * rows) * rows);
    }

    public int Rank(int row, int column) => column * Rows + row;

    public (int Row, int Column) Place(int rank) => (rank % Rows, rank / Rows);

    /// <summary>The grid row that holds the rows of the stages in a grid column.</summary>
    public int RowOf(int column) => column % Rows;

    public int DiagonalOwner(int column) => Rank(RowOf(column), column);
}
