using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve;

/// <summary>A reduced program, and the way back from its points to those of the original.</summary>
internal sealed class Presolved
{
    private readonly UndoLog log;

    public Presolved(LinearProgram original, WorkingProgram working, IReadOnlyList<RuleCount> rules)
    {
        log = working.Log;
        Verdict = working.Verdict;
        KeptRows = working.Matrix.KeptRows();
        KeptColumns = working.Matrix.KeptColumns();
        Reduced = working.Compress(KeptRows, KeptColumns);
        Summary = new PresolveSummary(
            original.Rows, original.Columns, original.Matrix.Nonzeros,
            Reduced.Rows, Reduced.Columns, Reduced.Matrix.Nonzeros,
            rules);
    }

    public PresolveVerdict Verdict { get; }

    /// <summary>
    /// It has the original's optimal value, and no empty or free rows and no empty or fixed columns. Under any verdict
    /// but <see cref="PresolveVerdict.Reduced"/> it is the program as it stood when presolve stopped.
    /// </summary>
    public LinearProgram Reduced { get; }

    /// <summary>The original number of each row that is left, in ascending order.</summary>
    public int[] KeptRows { get; }

    /// <summary>The original number of each column that is left, in ascending order.</summary>
    public int[] KeptColumns { get; }

    public PresolveSummary Summary { get; }

    /// <summary>The original's point for one of the reduced program. It is as nearly optimal as the one given.</summary>
    public Point Restore(Point reduced)
    {
        var point = new Restoration(Summary.RowsBefore, Summary.ColumnsBefore);
        for (int i = 0; i < KeptRows.Length; i++)
            point.Dual[KeptRows[i]] = reduced.Dual[i];
        for (int j = 0; j < KeptColumns.Length; j++)
        {
            point.Value[KeptColumns[j]] = reduced.Value[j];
            point.ReducedCost[KeptColumns[j]] = Reduced.Cost[j] - Reduced.Matrix.Dot(j, reduced.Dual);
        }
        log.UndoAll(point);
        return new Point(point.Value, point.Dual);
    }
}
