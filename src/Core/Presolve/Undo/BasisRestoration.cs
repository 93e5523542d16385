namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// A basic solution on its way back. A row that is not back yet is basic, so a rule that only drops a row has nothing
/// to undo: a row and its own basic slack keep a basis square and nonsingular.
/// </summary>
internal sealed class BasisRestoration(int rows, int columns) : Restoration(rows, columns)
{
    public VertexStatus[] ColumnStatus { get; } = new VertexStatus[columns];

    public VertexStatus[] RowStatus { get; } = new VertexStatus[rows];

    /// <summary>
    /// While an unlocked column's rows come back one after another, the one that has pushed it furthest so far.
    /// </summary>
    public int BlockingRow { get; set; }

    public override Restoration Blank(int rowCount, int columnCount) => new BasisRestoration(rowCount, columnCount);

    public override void CopyRow(int row, Restoration source, int sourceRow)
    {
        base.CopyRow(row, source, sourceRow);
        RowStatus[row] = ((BasisRestoration)source).RowStatus[sourceRow];
    }

    public override void CopyColumn(int column, Restoration source, int sourceColumn)
    {
        base.CopyColumn(column, source, sourceColumn);
        ColumnStatus[column] = ((BasisRestoration)source).ColumnStatus[sourceColumn];
    }

    /// <summary>Takes a row's status in the reduced program. The dual of a basic row is only rounding.</summary>
    public void SetRow(int row, BasisStatus status, bool isEquality) =>
        Set(status, isEquality, ref RowStatus[row], ref Dual[row]);

    public void SetColumn(int column, BasisStatus status, bool isFixed) =>
        Set(status, isFixed, ref ColumnStatus[column], ref ReducedCost[column]);

    public Basis ToBasis() => new(Resolve(ColumnStatus, ReducedCost), Resolve(RowStatus, Dual));

    private static void Set(BasisStatus given, bool boundsMeet, ref VertexStatus status, ref double multiplier)
    {
        if (given == BasisStatus.Basic)
            multiplier = 0;
        else
            status = boundsMeet ? VertexStatus.Fixed : (VertexStatus)given;
    }

    private static BasisStatus[] Resolve(VertexStatus[] statuses, double[] multipliers)
    {
        var resolved = new BasisStatus[statuses.Length];
        for (int k = 0; k < resolved.Length; k++)
        {
            resolved[k] = statuses[k] != VertexStatus.Fixed ? (BasisStatus)statuses[k]
                : multipliers[k] < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
        }
        return resolved;
    }
}
