using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve;

/// <summary>A reduced program, and the way back from its points to those of the original.</summary>
internal sealed class Presolved
{
    private readonly Folding? folding;
    private readonly UndoLog log;
    private readonly (int Rows, int Columns) workingSize;
    private readonly int[] workingRows;
    private readonly int[] workingColumns;

    /// <summary>The working program was made from the original, or from its folding if there is one.</summary>
    public Presolved(LinearProgram original, Folding? folding, WorkingProgram working, RuleCount[] rules)
    {
        (this.folding, log, Verdict) = (folding, working.Log, working.Verdict);
        workingSize = (working.Rows, working.Columns);
        (workingRows, workingColumns) = (working.Matrix.KeptRows(), working.Matrix.KeptColumns());
        Reduced = working.Compress(workingRows, workingColumns);
        Summary = new PresolveSummary(
            original.Rows, original.Columns, original.Matrix.Nonzeros,
            Reduced.Rows, Reduced.Columns, Reduced.Matrix.Nonzeros,
            folding is null ? rules : [folding.Removed, .. rules]);
    }

    public PresolveVerdict Verdict { get; }

    /// <summary>
    /// It has the original's optimal value, and no empty or free rows and no empty or fixed columns. Under any verdict
    /// but <see cref="PresolveVerdict.Reduced"/> it is the program as it stood when presolve stopped.
    /// </summary>
    public LinearProgram Reduced { get; }

    /// <summary>The original number of each row that is left, in ascending order.</summary>
    public int[] KeptRows => field ??= InOriginal(workingRows, folding?.Rows);

    /// <summary>The original number of each column that is left, in ascending order.</summary>
    public int[] KeptColumns => field ??= InOriginal(workingColumns, folding?.Columns);

    public PresolveSummary Summary { get; }

    /// <summary>
    /// The original's point for one of the reduced program. It is as nearly optimal as the one given.
    /// </summary>
    public Point Restore(Point reduced)
    {
        var point = new Restoration(workingSize.Rows, workingSize.Columns);
        for (int i = 0; i < workingRows.Length; i++)
            point.Dual[workingRows[i]] = reduced.Dual[i];
        for (int j = 0; j < workingColumns.Length; j++)
        {
            point.Value[workingColumns[j]] = reduced.Value[j];
            point.ReducedCost[workingColumns[j]] = Reduced.Cost[j] - Reduced.Matrix.Dot(j, reduced.Dual);
        }
        log.UndoAll(point);
        var restored = new Point(point.Value, point.Dual);
        return folding?.Unfold(restored) ?? restored;
    }

    private static int[] InOriginal(int[] lines, Partition? classes) =>
        classes is null ? lines : Array.ConvertAll(lines, line => classes.First[line]);
}
