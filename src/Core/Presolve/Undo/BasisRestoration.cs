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

    public Basis ToBasis() => new(Resolve(ColumnStatus, ReducedCost), Resolve(RowStatus, Dual));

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
