using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;

namespace ParallelLp;

/// <summary>
/// Presolve alone: a smaller model for any solver, and the way back from its optimum to the original's.
/// It never changes, so threads may share it.
/// </summary>
public sealed class PresolvedModel
{
    private readonly Presolved presolved;

    private PresolvedModel(Model original, Presolved presolved)
    {
        this.presolved = presolved;
        var reduced = presolved.Reduced;
        if (original.Sense == ObjectiveSense.Maximize)
            reduced = reduced with { Cost = Negated(reduced.Cost), Constant = 0 - reduced.Constant };
        Model = new Model(
            original.Name,
            original.Sense,
            reduced,
            Array.ConvertAll(presolved.Postsolve.KeptColumns, column => original.ColumnNames[column]),
            Array.ConvertAll(presolved.Postsolve.KeptRows, row => original.RowNames[row]));
    }

    /// <summary>
    /// The reduced model, with the original's sense and optimal value. It may have no rows or columns. Those that it
    /// has keep their names, but may stand for combinations of the original's, so read them through
    /// <see cref="Restore"/>.
    /// </summary>
    public Model Model { get; }

    /// <summary>Whether presolve ran to its end, or stopped early at a sign that there is no optimum.</summary>
    public PresolveVerdict Verdict => presolved.Verdict;

    internal PresolveSummary Summary => presolved.Summary;

    /// <summary>Presolves a model.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PresolvedModel Of(Model model, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new PresolvedModel(model, Presolver.Run(model.AsMinimization(), cancellationToken));
    }

    /// <summary>
    /// Turns an optimum of <see cref="Model"/>, interior or basic, into one of the original. Duals are signed so that
    /// the reduced costs are c − Aᵀ·duals, in either sense. The values do not depend on the duals.
    /// </summary>
    /// <param name="values">One for each column of <see cref="Model"/>.</param>
    /// <param name="duals">One for each of its rows.</param>
    /// <exception cref="ArgumentException">A vector has the wrong length, or an entry that is not finite.</exception>
    public (double[] Values, double[] Duals) Restore(ReadOnlySpan<double> values, ReadOnlySpan<double> duals)
    {
        Check(values, Model.ColumnCount, "columns", nameof(values));
        Check(duals, Model.RowCount, "rows", nameof(duals));
        bool maximises = Model.Sense == ObjectiveSense.Maximize;
        var point = presolved.Restore(new Point(values.ToArray(), maximises ? Negated([.. duals]) : [.. duals]));
        return (point.Value, maximises ? Negated(point.Dual) : point.Dual);
    }

    private static void Check(ReadOnlySpan<double> vector, int length, string lines, string name)
    {
        if (vector.Length != length)
            throw new ArgumentException($"The reduced model has {length} {lines}, not {vector.Length}.", name);
        for (int k = 0; k < vector.Length; k++)
        {
            if (!double.IsFinite(vector[k]))
                throw new ArgumentException($"{name}[{k}] is not finite.", name);
        }
    }

    /// <summary>Subtracts from zero, so that no −0 appears.</summary>
    private static double[] Negated(double[] vector) => Array.ConvertAll(vector, entry => 0 - entry);
}
