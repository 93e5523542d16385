using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// A point on its way back, numbered as in the original. Its reduced costs are c − Aᵀy of the program as it was at
/// that point of presolve. Rows and columns that are not back yet hold zeros.
/// </summary>
internal class Restoration(int rows, int columns)
{
    public double[] Value { get; } = new double[columns];

    public double[] ReducedCost { get; } = new double[columns];

    public double[] Dual { get; } = new double[rows];

    /// <summary>One of the same kind for another program, with nothing back yet.</summary>
    public virtual Restoration Blank(int rowCount, int columnCount) => new(rowCount, columnCount);

    /// <summary>Takes all that another of the same kind knows of one of its rows.</summary>
    public virtual void CopyRow(int row, Restoration source, int sourceRow) => Dual[row] = source.Dual[sourceRow];

    public virtual void CopyColumn(int column, Restoration source, int sourceColumn) =>
        (Value[column], ReducedCost[column]) = (source.Value[sourceColumn], source.ReducedCost[sourceColumn]);

    /// <summary>Adds to a row's dual, and charges its columns for it.</summary>
    public void ShiftDual(int row, Line entries, double shift)
    {
        Dual[row] += shift;
        foreach (var (column, entry) in entries)
            ReducedCost[column] -= entry * shift;
    }
}
