namespace ParallelLp.Core.Presolve.Editing;

/// <summary>
/// Where a program is one part of a larger one, the rows and columns that have entries in other parts too. Rules never
/// remove such a line and never reason from its entries, since they see only some. They may add to it: to a row's
/// entries and sides, and to a column's entries and cost. Sums of that kind from several parts do not disturb each
/// other.
/// </summary>
/// <param name="Rows">Whether each row is shared. Rows beyond its end are not.</param>
/// <param name="Columns">The same for the columns.</param>
/// <param name="OwnsBounds">Whether this part alone decides the shared columns' bounds, and so may narrow them.</param>
internal sealed record SharedLines(bool[] Rows, bool[] Columns, bool OwnsBounds)
{
    public static SharedLines None { get; } = new([], [], OwnsBounds: true);

    /// <summary>For the part that owns the bounds, the locks that each column has in all other parts.</summary>
    public Locks[] LocksElsewhere { get; init; } = [];

    public bool HasRow(int row) => (uint)row < (uint)Rows.Length && Rows[row];

    public bool HasColumn(int column) => (uint)column < (uint)Columns.Length && Columns[column];

    public bool HasAnyRow(ReadOnlySpan<int> rows) => HasAny(Rows, rows);

    public bool HasAnyColumn(ReadOnlySpan<int> columns) => HasAny(Columns, columns);

    private static bool HasAny(bool[] isShared, ReadOnlySpan<int> lines)
    {
        foreach (int line in isShared.Length == 0 ? [] : lines)
        {
            if (isShared[line])
                return true;
        }
        return false;
    }
}
