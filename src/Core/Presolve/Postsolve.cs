using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve;

/// <summary>
/// The way back from the points of a reduced program to those of the original. It does not hold the reduced program,
/// so a solver that has made its own form of that can let it go.
/// </summary>
internal sealed class Postsolve(Folding? folding, WorkingProgram working, int[] keptRows, int[] keptColumns)
{
    private readonly UndoLog log = working.Log;
    private readonly (int Rows, int Columns) workingSize = (working.Rows, working.Columns);

    /// <summary>The original number of each row that is left, in ascending order.</summary>
    public int[] KeptRows => field ??= InOriginal(keptRows, folding?.Rows);

    /// <summary>The original number of each column that is left, in ascending order.</summary>
    public int[] KeptColumns => field ??= InOriginal(keptColumns, folding?.Columns);

    /// <summary>
    /// The original's point for one of the reduced program with its c − Aᵀy. It is as nearly optimal as the one given.
    /// </summary>
    public Point Restore(Point reduced, ReadOnlySpan<double> reducedCost)
    {
        var point = new Restoration(workingSize.Rows, workingSize.Columns);
        for (int i = 0; i < keptRows.Length; i++)
            point.Dual[keptRows[i]] = reduced.Dual[i];
        for (int j = 0; j < keptColumns.Length; j++)
            (point.Value[keptColumns[j]], point.ReducedCost[keptColumns[j]]) = (reduced.Value[j], reducedCost[j]);
        log.UndoAll(point);
        var restored = new Point(point.Value, point.Dual);
        return folding?.Unfold(restored) ?? restored;
    }

    private static int[] InOriginal(int[] lines, Partition? classes) =>
        classes is null ? lines : Array.ConvertAll(lines, line => classes.First[line]);
}
