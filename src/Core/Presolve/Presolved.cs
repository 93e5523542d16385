using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Symmetry;

namespace ParallelLp.Core.Presolve;

/// <summary>A reduced program, and the way back from its points to those of the original.</summary>
internal sealed class Presolved
{
    private readonly bool mapsForward;

    /// <summary>The working program was made from the original, or from its folding if there is one.</summary>
    public Presolved(
        LinearProgram original, Folding? folding, WorkingProgram working, RuleCount[] rules, bool mapsForward)
    {
        this.mapsForward = mapsForward;
        var (rows, columns) = (working.Matrix.KeptRows(), working.Matrix.KeptColumns());
        Verdict = working.Verdict;
        Ray = working.Ray is { } ray ? folding?.Unfold(ray) ?? ray : null;
        Reduced = working.Compress(rows, columns);
        Postsolve = new Postsolve(folding, working, rows, columns);
        Summary = new PresolveSummary(
            original.Rows, original.Columns, original.Matrix.Nonzeros,
            Reduced.Rows, Reduced.Columns, Reduced.Matrix.Nonzeros,
            folding is null ? rules : [folding.Removed, .. rules]);
    }

    public PresolveVerdict Verdict { get; }

    /// <summary>
    /// The ray of the original behind a verdict: a Farkas certificate in its duals, or an improving direction in its
    /// values. It has not been checked, and rounding can spoil it. Crossed bounds have none.
    /// </summary>
    public Point? Ray { get; }

    /// <summary>
    /// It has the original's optimal value, and no empty or free rows and no empty or fixed columns. Under any verdict
    /// but <see cref="PresolveVerdict.Reduced"/> it is the program as it stood when presolve stopped.
    /// </summary>
    public LinearProgram Reduced { get; }

    public Postsolve Postsolve { get; }

    public PresolveSummary Summary { get; }

    /// <summary>The original's point for one of the reduced program.</summary>
    public Point Restore(Point reduced) => Postsolve.Restore(reduced, ReducedCosts(reduced));

    /// <summary>The original's Farkas certificate for one of the reduced program.</summary>
    public double[] RestoreCertificate(double[] multipliers)
    {
        double[] prices = [.. Enumerable.Range(0, Reduced.Columns).Select(j => -Reduced.Matrix.Dot(j, multipliers))];
        return Postsolve.RestoreRay(new Point(new double[Reduced.Columns], multipliers), prices).Dual;
    }

    /// <summary>The original's improving direction for one of the reduced program.</summary>
    public double[] RestoreDirection(double[] direction) =>
        Postsolve.RestoreRay(new Point(direction, new double[Reduced.Rows]), new double[Reduced.Columns]).Value;

    /// <summary>The original's basis for a basic solution of the reduced program.</summary>
    public Basis RestoreBasis(Point reduced, Basis basis) =>
        Postsolve.RestoreBasis(reduced, ReducedCosts(reduced), basis);

    /// <summary>An optimum of the reduced program for one of the original, interior or not.</summary>
    /// <exception cref="InvalidOperationException">
    /// The program was folded, or not all rules map forward. <see cref="Presolver.RunReducible"/> avoids both.
    /// </exception>
    public Point Reduce(Point original) => mapsForward
        ? Postsolve.Reduce(original)
        : throw new InvalidOperationException("This presolve used a reduction that cannot take a point forward.");

    /// <summary>
    /// The same for any presolve, as a guess to start from. The duals of rows that were removed as implied by others
    /// are lost, so the result may violate some reduced costs.
    /// </summary>
    public Point ReduceRoughly(Point original) => Postsolve.Reduce(original);

    private double[] ReducedCosts(Point reduced)
    {
        var reducedCost = GC.AllocateUninitializedArray<double>(Reduced.Columns);
        for (int j = 0; j < reducedCost.Length; j++)
            reducedCost[j] = Reduced.Cost[j] - Reduced.Matrix.Dot(j, reduced.Dual);
        return reducedCost;
    }
}
