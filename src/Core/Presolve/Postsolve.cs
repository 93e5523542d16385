using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve;

/// <summary>
/// The way back from the points, rays and bases of a reduced program to those of the original. It does not hold the
/// reduced program, so a solver that has made its own form of that can let it go.
/// </summary>
internal sealed class Postsolve(Folding? folding, WorkingProgram working, int[] keptRows, int[] keptColumns)
{
    private readonly UndoLog log = working.Log;
    private readonly (int Rows, int Columns) workingSize = (working.Rows, working.Columns);
    private readonly bool[] isEquality = Array.ConvertAll(keptRows, row => working.Sides(row).IsPoint);
    private readonly bool[] isFixed = Array.ConvertAll(keptColumns, column => working.Bounds(column).IsPoint);

    /// <summary>Whether the rules started from a <see cref="Folding"/>, through which no basis goes back.</summary>
    public bool IsFolded => folding is not null;

    /// <summary>The original number of each row that is left, in ascending order.</summary>
    public int[] KeptRows => field ??= InOriginal(keptRows, folding?.Rows);

    /// <summary>The original number of each column that is left, in ascending order.</summary>
    public int[] KeptColumns => field ??= InOriginal(keptColumns, folding?.Columns);

    /// <summary>
    /// The original's point for one of the reduced program with its c − Aᵀy. It is as nearly optimal as the one given.
    /// </summary>
    public Point Restore(Point reduced, ReadOnlySpan<double> reducedCost) =>
        Restore(reduced, reducedCost, new Restoration(workingSize.Rows, workingSize.Columns));

    /// <summary>The same for a ray, as <see cref="RayRestoration"/> holds one, with its −Aᵀy.</summary>
    public Point RestoreRay(Point reduced, ReadOnlySpan<double> reducedCost) =>
        Restore(reduced, reducedCost, new RayRestoration(workingSize.Rows, workingSize.Columns));

    /// <summary>
    /// The original's basis for a basic solution of the reduced program. It is square and nonsingular if the one given
    /// is, and holds its nonbasic entries at finite bounds. It is optimal if the one given is an optimal vertex,
    /// where every free column is basic that can be: a nonbasic one that is a sum of columns has to move from zero to
    /// the sum of their bounds.
    /// </summary>
    /// <exception cref="InvalidOperationException">The program <see cref="IsFolded"/>.</exception>
    public Basis RestoreBasis(Point reduced, ReadOnlySpan<double> reducedCost, Basis basis)
    {
        if (IsFolded)
            throw new InvalidOperationException("A vertex of a folded program does not unfold to a vertex.");
        var vertex = new BasisRestoration(workingSize.Rows, workingSize.Columns);
        Scatter(reduced, reducedCost, vertex);
        for (int i = 0; i < keptRows.Length; i++)
            vertex.SetRow(keptRows[i], basis.Rows[i], isEquality[i]);
        for (int j = 0; j < keptColumns.Length; j++)
            vertex.SetColumn(keptColumns[j], basis.Columns[j], isFixed[j]);
        log.UndoAll(vertex);
        return vertex.ToBasis();
    }

    /// <summary>The way forward, for <see cref="Presolved.Reduce"/>, which knows whether it is exact.</summary>
    public Point Reduce(Point original)
    {
        var point = new Restoration(workingSize.Rows, workingSize.Columns);
        original = folding?.Fold(original) ?? original;
        original.Value.CopyTo(point.Value, 0);
        original.Dual.CopyTo(point.Dual, 0);
        log.RedoAll(point);
        return new(Array.ConvertAll(keptColumns, j => point.Value[j]), Array.ConvertAll(keptRows, i => point.Dual[i]));
    }

    private Point Restore(Point reduced, ReadOnlySpan<double> reducedCost, Restoration point)
    {
        Scatter(reduced, reducedCost, point);
        log.UndoAll(point);
        var restored = new Point(point.Value, point.Dual);
        return folding?.Unfold(restored) ?? restored;
    }

    private void Scatter(Point reduced, ReadOnlySpan<double> reducedCost, Restoration point)
    {
        for (int i = 0; i < keptRows.Length; i++)
            point.Dual[keptRows[i]] = reduced.Dual[i];
        for (int j = 0; j < keptColumns.Length; j++)
            (point.Value[keptColumns[j]], point.ReducedCost[keptColumns[j]]) = (reduced.Value[j], reducedCost[j]);
    }

    private static int[] InOriginal(int[] lines, Partition? classes) =>
        classes is null ? lines : Array.ConvertAll(lines, line => classes.First[line]);
}
