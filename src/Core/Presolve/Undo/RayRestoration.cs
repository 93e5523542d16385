namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// A ray on its way back. A Farkas certificate is a dual point of the program without its costs, and is held in the
/// duals. An improving direction is a primal point of the program with every finite side and bound at zero, and is held
/// in the values. The other half stays zero.
/// </summary>
internal sealed class RayRestoration(int rows, int columns) : Restoration(rows, columns)
{
    public override Restoration Blank(int rowCount, int columnCount) => new RayRestoration(rowCount, columnCount);
}
