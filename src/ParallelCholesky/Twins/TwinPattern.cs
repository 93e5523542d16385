namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// The structure that twins share: the exact pattern of their columns of L, without the zeros that their fronts would
/// store, and what a left-looking factorisation adds into each column. Rows count from the subtree's first pivot, and
/// those of its update matrix follow the last.
/// </summary>
internal unsafe struct TwinPattern
{
    public int Pivots;
    public int Order;

    /// <summary>The columns of B that are formed in the subtree, and their entries.</summary>
    public int Columns, ColumnEntries;

    /// <summary>The entries of L.</summary>
    public int Entries;

    public double* Sign;

    /// <summary>The entries in each column of L, with the diagonal.</summary>
    public ushort* Lengths;

    /// <summary>The row of each entry of L, and of B, times the lanes: its offset in a dense column.</summary>
    public ushort* Rows, ColumnRows;

    /// <summary>For each column, how many of the next items of the three lists below it takes.</summary>
    public Sources* SourcesOf;
    public Entry* Couplings;
    public Run* Runs;
    public Term* Terms;

    /// <summary>What is added into a column: entries of C, runs of columns of B, and runs of columns of L.</summary>
    public readonly record struct Sources(int Couplings, int ProductRuns, int FactorRuns);

    /// <summary>An entry of C, by its number among the subtree's.</summary>
    public readonly record struct Entry(int Row, int Index);

    /// <summary>Four, two or one terms whose columns have the same rows from the target's diagonal down.</summary>
    public readonly record struct Run(ushort Terms, ushort Length);

    /// <summary>A column of B or of L, from its entry in the row of the target's diagonal.</summary>
    public readonly record struct Term(int Column, int Entry);
}
